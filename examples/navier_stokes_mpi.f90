! Incompressible Navier-Stokes in three dimensions under MPI, on linear tetrahedra with SUPG, PSPG and grad-div terms.
!
! The system is stored as general finite-element codes store it: scalar CSR with (u, v, w, p) interleaved, each rank holding
! the sum of its own elements, and fixed unknowns as rows of the identity. The library gets no options and no hints.
! The flow is the exact solution of Ethier and Steinman (1994) on [-1, 1]^3, and the run fails if it strays from that.
!
!   mpirun -n 3 navier_stokes_mpi [cells along a side, from 8 to 100: 8]
program navier_stokes
  use mpi_f08
  use downwind
  use finite_elements, only: dp, mesh, find_pattern, entry_of
  use tetrahedra
  implicit none
  integer, parameter :: steps = 4
  real(dp), parameter :: viscosity = 0.1_dp, dt = 0.1_dp
  type(mesh) :: m
  type(dw_layout) :: layout
  type(dw_matrix) :: a
  type(dw_solver) :: solver
  integer, allocatable :: global(:), ia(:), ja(:)
  real(dp), allocatable :: an(:), b(:), x(:), exact(:)
  logical, allocatable :: fixed(:)
  real(dp) :: velocity_error, pressure_error
  character(8) :: argument
  integer :: cells = 8, rank, ranks, step, i, c

  call MPI_Init()
  call MPI_Comm_rank(MPI_COMM_WORLD, rank)
  call MPI_Comm_size(MPI_COMM_WORLD, ranks)
  call get_command_argument(1, argument)
  if (argument /= '') read (argument, *) cells
  if (cells < 8 .or. cells > 100) error stop 'a side has from 8 to 100 cells'
  call make_mesh()
  call expand_pattern()
  ! The velocity is given on all sides, and the pressure on one.
  fixed = [((maxval(abs(m%coord(:, i))) > 1 - 1e-9_dp, c=1, 3), m%coord(1, i) > 1 - 1e-9_dp, i=1, size(global))]
  x = solution(0.0_dp)
  allocate (an(size(ja)), b(size(x)), source=0.0_dp)

  ! Each scalar unknown has its own global id.
  call layout%create_shared(MPI_COMM_WORLD%mpi_val, [((4*global(i) + c, c=-3, 0), i=1, size(global))])
  call a%create(ia, ja, an, layout=layout)
  call solver%create(a)
  do step = 1, steps
    exact = solution(step*dt)
    call assemble_step()
    call layout%assemble(b)
    call a%update(an)
    call solver%solve(b, x)
    if (rank == 0) print '(a, i2, a, i5)', 'step', step, ', iterations', solver%iterations()
  end do

  velocity_error = relative_error([(mod(i, 4) /= 0, i=1, size(x))])
  pressure_error = relative_error([(mod(i, 4) == 0, i=1, size(x))])
  if (rank == 0) print '(a)', solver%report()
  if (rank == 0) print '(2(a, es8.1))', 'relative error in velocity', velocity_error, ', in pressure', pressure_error
  call solver%destroy()
  call a%destroy()
  call layout%destroy()
  call MPI_Finalize()
  if (velocity_error > 0.01_dp .or. pressure_error > 0.05_dp) error stop 'the flow is wrong'

contains

  pure integer function node_at(place)
    integer, intent(in) :: place(3)
    node_at = 1 + place(1) + (cells + 1)*(place(2) + (cells + 1)*place(3))
  end function

  ! A rank takes a run of cubes, and cuts each into the six tetrahedra round its diagonal.
  subroutine make_mesh()
    integer, parameter :: axes(3, 6) = reshape([1, 2, 3, 1, 3, 2, 2, 1, 3, 2, 3, 1, 3, 1, 2, 3, 2, 1], [3, 6])
    integer, allocatable :: local(:)
    integer :: first, place(3), e, cube, p
    first = cells**3*rank/ranks
    allocate (m%nodes(4, 6*(cells**3*(rank + 1)/ranks - first)))
    allocate (local((cells + 1)**3), source=0)
    do e = 1, size(m%nodes, 2)
      cube = first + (e - 1)/6
      place = mod(cube/[1, cells, cells**2], cells)
      m%nodes(1, e) = node_at(place)
      do p = 1, 3
        place(axes(p, 1 + mod(e, 6))) = place(axes(p, 1 + mod(e, 6))) + 1
        m%nodes(p + 1, e) = node_at(place)
      end do
      local(m%nodes(:, e)) = 1
    end do
    global = pack([(i, i=1, size(local))], local > 0)
    local(global) = [(i, i=1, size(global))]
    m%nodes = reshape(local([m%nodes]), shape(m%nodes))
    m%coord = reshape([(2.0_dp*mod((global(i) - 1)/(cells + 1)**[0, 1, 2], cells + 1)/cells - 1, i=1, size(global))], &
      [3, size(global)])
    call find_pattern(m)
  end subroutine

  ! Each node has four rows, and each of its neighbours four columns in them.
  subroutine expand_pattern()
    integer :: k, column
    ia = [((16*m%ia(i) - 15 + 4*c*(m%ia(i + 1) - m%ia(i)), c=0, 3), i=1, size(global)), 16*size(m%ja) + 1]
    ja = [((((4*m%ja(k) + column, column=-3, 0), k=m%ia(i), m%ia(i + 1) - 1), c=1, 4), i=1, size(global))]
  end subroutine

  function solution(time) result(values)
    real(dp), intent(in) :: time
    real(dp), parameter :: k = atan(1.0_dp), d = 2*k
    real(dp) :: values(4*size(global)), p(3), q(3), r(3), u(3)
    do i = 1, size(global)
      p = m%coord(:, i)
      q = cshift(p, 1)
      r = cshift(p, 2)
      u = -k*(exp(k*p)*sin(k*q + d*r) + exp(k*r)*cos(k*p + d*q))*exp(-viscosity*d**2*time)
      values(4*i - 3:4*i) = [u, -sum(u**2)/2]
    end do
  end function

  ! Implicit Euler from x, which also gives the convecting velocity.
  subroutine assemble_step()
    real(dp) :: gradient(3, 4), volume, old(3, 4), wind(3), along(4), tau, bulk, block(4, 4), test(4), inertia
    integer :: node(4), e, p, q, row, at
    an = 0
    b = 0
    do e = 1, size(m%nodes, 2)
      node = m%nodes(:, e)
      call shape_gradients(m%coord(:, node), gradient, volume)
      old = reshape([(x(4*node(p) - 3:4*node(p) - 1), p=1, 4)], [3, 4])
      wind = sum(old, 2)/4
      along = matmul(wind, gradient)
      tau = stabilisation(gradient, wind, viscosity)
      bulk = 1/(2*tau*sum(gradient**2))
      do p = 1, 4
        ! What multiplies the momentum residual: SUPG in the momentum rows, and PSPG in the continuity row.
        test = tau*[gradient(:, p), along(p)]
        do q = 1, 4
          inertia = (merge(0.1_dp, 0.05_dp, p == q) + test(4)/4)/dt
          do c = 1, 3
            block(:3, c) = bulk*gradient(:, p)*gradient(c, q)
            block(c, c) = block(c, c) + inertia + (0.25_dp + test(4))*along(q) &
              + viscosity*dot_product(gradient(:, p), gradient(:, q))
          end do
          block(:3, 4) = test(4)*gradient(:, q) - gradient(:, p)/4
          block(4, :) = [gradient(:, q)/4 + test(:3)*(0.25_dp/dt + along(q)), dot_product(test(:3), gradient(:, q))]
          row = 4*node(p) - 4
          b(row + 1:row + 4) = b(row + 1:row + 4) + volume*[inertia*old(:, q), dot_product(test(:3), old(:, q))/(4*dt)]
          do c = 1, 4
            at = ia(row + c) + 4*(entry_of(m, node(p), node(q)) - m%ia(node(p)))
            an(at:at + 3) = an(at:at + 3) + volume*block(c, :)
          end do
        end do
      end do
    end do
    ! Every rank that shares a fixed unknown writes this row, and their sum still fixes its value.
    do row = 1, size(b)
      if (.not. fixed(row)) cycle
      an(ia(row):ia(row + 1) - 1) = merge(1, 0, ja(ia(row):ia(row + 1) - 1) == row)
      b(row) = exact(row)
    end do
  end subroutine

  real(dp) function relative_error(chosen)
    logical, intent(in) :: chosen(:)
    real(dp) :: error(size(x)), part(size(x))
    error = merge(x - exact, 0.0_dp, chosen)
    part = merge(exact, 0.0_dp, chosen)
    relative_error = layout%dot(error, error)
    relative_error = sqrt(relative_error/layout%dot(part, part))
  end function

end program
