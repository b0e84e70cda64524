! Convection and diffusion on spectral elements, without a stored matrix: Lott's sections 3.4.1, 3.4.2 and 3.5.1.
! An argument of 1 to 6 limits the Peclet numbers to that many, and a second one holds more options for the solver.
program spectral_transport
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use downwind
  implicit none
  integer, parameter :: peclets(6) = [125, 250, 500, 1000, 2000, 5000], bound = 200
  character(*), parameter :: robin = 'pc=substructuring(interface=robin, steps=0)', &
    neumann = 'pc=substructuring(interface=neumann, steps=0)'
  type(dw_matrix) :: a
  real(dp), allocatable :: x(:), y(:), u(:), wind(:, :)
  logical, allocatable :: fixed(:)
  character(200) :: argument, options, fault = ''
  integer :: rows = size(peclets)

  call get_command_argument(1, argument)
  call get_command_argument(2, options)
  if (argument /= '') read (argument, *) rows
  if (rows < 1 .or. rows > size(peclets)) error stop 'the argument must be from 1 to 6'
  call accuracy()
  call square(8, 16)
  call constant_wind('3.3, outflow layer', .false., [35, 30, 25, 27, 38, 74], [92, 98, 119, 164, 201, 201])
  call constant_wind('3.5, oblique wind', .true., [38, 32, 27, 30, 41, 94], [104, 98, 115, 150, 201, 201])
  call double_glazing()
  call a%destroy()
  if (fault /= '') print '(/ a)', trim(fault)
  if (fault /= '') error stop 'a figure is too far from that of Lott'

contains

  ! Cuts [-1, 1]^2 into n by n elements, with Dirichlet sides.
  subroutine square(degree, n)
    integer, intent(in) :: degree, n
    real(dp) :: points(0:degree), weights(0:degree), line(0:n*degree), sizes(2, n*n)
    integer :: connectivity(0:degree, 0:degree, n*n), sides(4, n*n), last, p, q, i, j
    call dw_spectral_points(degree, points, weights)
    last = n*degree
    do q = 0, n - 1
      line(q*degree:(q + 1)*degree) = (2*q + 1 + points)/n - 1
      do p = 0, n - 1
        do concurrent(i=0:degree, j=0:degree)
          connectivity(i, j, 1 + p + n*q) = 1 + p*degree + i + (last + 1)*(q*degree + j)
        end do
        sides(:, 1 + p + n*q) = merge(1, 0, [p == 0, p == n - 1, q == 0, q == n - 1])
      end do
    end do
    sizes = 2.0_dp/n
    x = [((line(i), i=0, last), j=0, last)]
    y = [((line(j), i=0, last), j=0, last)]
    fixed = [((min(i, j) == 0 .or. max(i, j) == last, i=0, last), j=0, last)]
    call a%create_spectral(size(x), connectivity, sizes, sides)
  end subroutine

  ! Solves for u with the given values on the sides. Returns the iterations, or bound + 1 if they do not suffice.
  integer function solve(values, pc) result(iterations)
    real(dp), intent(in) :: values(:)
    character(*), intent(in) :: pc
    type(dw_solver) :: solver
    integer :: stat
    u = merge(values, 0.0_dp, fixed)
    call solver%create(a, options='method=gmres(restart=200) rtol=1e-12 relative-to=initial max-iterations=200 '// &
      pc//' '//options)
    call solver%solve(merge(values, 0.0_dp, fixed), u, stat=stat)
    if (stat < 0) print *, dw_last_error()
    if (stat < 0) error stop 'a solve has failed'
    iterations = merge(int(solver%iterations()), bound + 1, stat == DW_OK)
    call solver%destroy()
  end function

  elemental character(8) function shown(iterations)
    integer, intent(in) :: iterations
    write (shown, '(i8)') iterations
    if (iterations > bound) write (shown, '(a5, i3)') '>', bound
  end function

  ! The exact solution under the wind (0, 1). The square is 2 wide, so the viscosity is 2/Pe.
  function outflow_layer(peclet)
    integer, intent(in) :: peclet
    real(dp) :: outflow_layer(size(x))
    outflow_layer = x*(1 - exp(max((y - 1)*peclet/2, -100.0_dp)))/(1 - exp(-min(real(peclet, dp), 100.0_dp)))
  end function

  subroutine accuracy()
    real(dp), parameter :: lott(4) = [5.535e-2_dp, 2.505e-3_dp, 2.423e-7_dp, 7.931e-13_dp]
    real(dp) :: error
    integer :: k, degree
    print '(a / a8, 2a12)', 'Table 3.1, outflow layer at Pe 40', 'degree', 'error', 'Lott'
    do k = 1, size(lott)
      degree = 2**(k + 1)
      call square(degree, 2)
      call a%update_spectral(2.0_dp/40, wind=spread([0.0_dp, 1.0_dp], 2, size(x)))
      if (solve(outflow_layer(40), '') > bound) error stop 'no convergence'
      error = norm2(u - outflow_layer(40))/norm2(outflow_layer(40))
      print '(i8, 2es12.3)', degree, error, lott(k)
      if (error > 1.1*lott(k)) fault = 'the error is too large'
    end do
  end subroutine

  subroutine constant_wind(table, oblique, lott_robin, lott_neumann)
    character(*), intent(in) :: table
    logical, intent(in) :: oblique
    integer, intent(in) :: lott_robin(:), lott_neumann(:)
    real(dp) :: values(size(x))
    integer :: k, ours(2)
    wind = spread(merge([-0.5_dp, sqrt(0.75_dp)], [0.0_dp, 1.0_dp], oblique), 2, size(x))
    print '(/ 2a / 5a8)', 'Table ', table, 'Pe', 'Robin', 'Lott', 'Neumann', 'Lott'
    do k = 1, rows
      call a%update_spectral(2.0_dp/peclets(k), wind=wind)
      values = outflow_layer(peclets(k))
      ! The inflow jumps from 0 to 1 at (0, -1), and the top is at 0.
      if (oblique) values = merge(1.0_dp, 0.0_dp, x > 0 .and. y < 1)
      ours(1) = solve(values, robin)
      ours(2) = solve(values, neumann)
      print '(i8, 4a8)', peclets(k), shown([ours(1), lott_robin(k), ours(2), lott_neumann(k)])
      if (ours(1) > 1.3*lott_robin(k)) fault = 'Robin-Robin takes too many iterations'
      if (ours(2) > 1.3*lott_neumann(k)) fault = 'Neumann-Neumann takes too many iterations'
    end do
  end subroutine

  ! Pe is W L/viscosity, and Lott does not say what W is here: the greatest speed, 2, or else 1.
  subroutine double_glazing()
    integer, parameter :: lott(6) = [14, 16, 19, 24, 34, 67]
    integer :: k, speed, by_robin(2), by_default(2)
    wind = transpose(reshape([2*y*(1 - x**2), -2*x*(1 - y**2)], [size(x), 2]))
    print '(/ a / 8x, 2a16 / 6a8)', 'Table 3.8, double glazing', 'W = 2', 'W = 1', 'Pe', ('Robin', 'default', k=1, 2), 'Lott'
    do k = 1, rows
      do speed = 1, 2
        call a%update_spectral(speed*2.0_dp/peclets(k), wind=wind)
        by_robin(speed) = solve(merge(1.0_dp, 0.0_dp, x >= 1), 'pc=substructuring(interface=robin)')
        by_default(speed) = solve(merge(1.0_dp, 0.0_dp, x >= 1), '')
      end do
      print '(i8, 5a8)', peclets(k), shown([by_robin(2), by_default(2), by_robin(1), by_default(1), lott(k)])
      if (any([by_robin(2), by_default] > 1.3*lott(k))) fault = 'double glazing takes too many iterations'
    end do
  end subroutine

end program
