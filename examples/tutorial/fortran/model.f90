! A small finite-element code: a hot spot in an eddy that speeds up, on bilinear elements with Crank-Nicolson steps.
! Each rank has a strip of elements, and shares a line of nodes with the rank on either side.
module model
  use mpi_f08
  implicit none
  private
  public :: set_up, assemble, sum_over_interface, check_temperature

  integer, parameter :: cells = 96
  integer, parameter, public :: steps = 40, line = cells + 1
  real(8), parameter :: h = 2d0/cells, dt = 1d0/steps, diffusivity = 5d-3
  integer, public, protected :: rank, npoin
  ! The pattern in CSR, and each local node's number in the whole mesh.
  integer, allocatable, public, protected :: ia(:), ja(:), global_id(:)
  ! The matrix, the right-hand side and the temperature.
  real(8), allocatable, public :: an(:), b(:), t(:)
  real(8), allocatable :: coord(:, :)
  integer :: ranks

contains

  subroutine set_up()
    integer :: first, last, i, j, near(9)
    call MPI_Comm_rank(MPI_COMM_WORLD, rank)
    call MPI_Comm_size(MPI_COMM_WORLD, ranks)
    first = cells*rank/ranks
    last = cells*(rank + 1)/ranks
    npoin = line*(last - first + 1)
    global_id = [(first*line + i, i=1, npoin)]
    coord = reshape([((i*h - 1, j*h - 1, i=0, cells), j=first, last)], [2, npoin])
    allocate (ia(npoin + 1), ja(9*npoin), source=1)
    do i = 1, npoin
      near = i + [(j*line + [-1, 0, 1], j=-1, 1)]
      where (near > npoin .or. abs(modulo(near - 1, line) - modulo(i - 1, line)) > 1) near = 0
      ia(i + 1) = ia(i) + count(near > 0)
      ja(ia(i):ia(i + 1) - 1) = pack(near, near > 0)
    end do
    allocate (an(size(ja)), b(npoin), source=0d0)
    t = exact(0d0)
  end subroutine

  ! The spot spreads, and has turned by time**2.
  function exact(time)
    real(8), intent(in) :: time
    real(8) :: exact(npoin), width
    width = 0.02d0 + 4*diffusivity*time
    exact = 0.02d0/width*exp(-((coord(1, :) - 0.4d0*cos(time**2))**2 + (coord(2, :) - 0.4d0*sin(time**2))**2)/width)
  end function

  ! Sums this rank's elements into `an` and `b`. The walls are insulated.
  subroutine assemble(step)
    integer, intent(in) :: step
    real(8), parameter :: xi(4) = [-1, 1, -1, 1], eta(4) = [-1, -1, 1, 1], gauss = 1/sqrt(3d0)
    real(8) :: basis(4), gradient(2, 4), x(2), along(4), mass, transport
    integer :: corner, node(4), g, p, q, k
    an = 0
    b = 0
    do corner = 1, npoin - line
      if (mod(corner, line) == 0) cycle
      node = corner + [0, 1, line, line + 1]
      do g = 1, 4
        basis = (1 + gauss*xi(g)*xi)*(1 + gauss*eta(g)*eta)/4
        gradient(1, :) = xi*(1 + gauss*eta(g)*eta)/(2*h)
        gradient(2, :) = eta*(1 + gauss*xi(g)*xi)/(2*h)
        x = matmul(coord(:, node), basis)
        along = (2*step - 1)*dt*(x(1)*gradient(2, :) - x(2)*gradient(1, :))
        do p = 1, 4
          do q = 1, 4
            mass = h**2/4*basis(p)*basis(q)/dt
            transport = h**2/4*(basis(p)*along(q) + diffusivity*dot_product(gradient(:, p), gradient(:, q)))
            k = ia(node(p)) - 1 + findloc(ja(ia(node(p)):ia(node(p) + 1) - 1), node(q), 1)
            an(k) = an(k) + mass + transport/2
            b(node(p)) = b(node(p)) + (mass - transport/2)*t(node(q))
          end do
        end do
      end do
    end do
  end subroutine

  ! Gives each shared node the sum of both ranks' values.
  subroutine sum_over_interface(v)
    real(8), intent(inout) :: v(npoin)
    real(8) :: from_below(line), from_above(line)
    integer :: below, above
    below = merge(rank - 1, MPI_PROC_NULL, rank > 0)
    above = merge(rank + 1, MPI_PROC_NULL, rank < ranks - 1)
    from_below = 0
    from_above = 0
    call MPI_Sendrecv(v(:line), line, MPI_REAL8, below, 0, from_above, line, MPI_REAL8, above, 0, &
      MPI_COMM_WORLD, MPI_STATUS_IGNORE)
    call MPI_Sendrecv(v(npoin - cells:), line, MPI_REAL8, above, 0, from_below, line, MPI_REAL8, below, 0, &
      MPI_COMM_WORLD, MPI_STATUS_IGNORE)
    v(:line) = v(:line) + from_below
    v(npoin - cells:) = v(npoin - cells:) + from_above
  end subroutine

  subroutine check_temperature()
    real(8) :: error
    error = maxval(abs(t - exact(steps*dt)))
    call MPI_Allreduce(MPI_IN_PLACE, error, 1, MPI_REAL8, MPI_MAX, MPI_COMM_WORLD)
    if (rank == 0) print '(a, es10.3)', 'largest error in the temperature:', error
    if (error > 5d-3) error stop 'the temperature is wrong'
  end subroutine

end module
