! Córdoba's thermal boundary layer (section 5.3.1) at Re = Pe = 500, on 6,000 stretched quadrilaterals at the plate and
! 10,200 triangles above. It prints her Table 5.2 as measured here: GMRES(70) to 1e-10.
program boundary_layer
  use downwind
  use finite_elements
  implicit none
  integer, parameter :: nx = 150, layers = 40, above = 34
  real(dp), parameter :: reynolds = 500, growth = 1.12_dp
  character(*), parameter :: lines = 'line-jacobi(order=anisotropy)', sweep = 'gauss-seidel(order=streamline)'
  character(*), parameter :: names(*) = [character(24) :: 'Diagonal', 'Anisotropy linelet', 'Streamline Gauss-Seidel', &
    'Mult. streamline', 'Mult. anisotropy', 'Additive', 'Restricted']
  character(*), parameter :: preconditioners(*) = [character(80) :: 'jacobi', lines, sweep, &
    'multiplicative('//sweep//','//lines//')', 'multiplicative('//lines//','//sweep//')', &
    'additive('//lines//','//sweep//')', 'restricted('//lines//','//sweep//')']
  integer, parameter :: hers(*) = [1477, 993, 853, 465, 428, 769, 610]
  type(mesh) :: m
  type(dw_matrix) :: a
  type(dw_solver) :: solver
  real(dp), allocatable :: velocity(:, :), an(:), mass(:), b(:), t(:)
  real(dp) :: y(0:layers + above)
  integer :: i, k, iterations(size(names))

  ! Cells grow away from the plate until they are square, and stay so.
  y(0) = 0
  do i = 1, layers + above
    y(i) = y(i - 1) + growth**min(i - layers, 0)/nx
  end do
  m = tensor_mesh([(real(i, dp)/nx, i=0, nx)], y, layers)
  allocate (velocity, mold=m%coord)
  do i = 1, size(velocity, 2)
    velocity(:, i) = blasius(m%coord(1, i) + 0.02_dp, m%coord(2, i))
  end do
  call assemble(m, velocity, 1/reynolds, 0.0_dp, an, mass)
  allocate (b(size(mass)), t(size(mass)), source=0.0_dp)
  call fix(m, minval(m%coord, 1) < 1e-12_dp, merge(1.0_dp, 0.0_dp, m%coord(2, :) < 1e-12_dp), an, b)

  call a%create(m%ia, m%ja, an)
  call a%set_geometry(m%coord, velocity)
  print '(i0, a)', size(m%nodes, 2), ' elements'
  print '(a24, a12, a8, a10)', 'preconditioner', 'iterations', 'hers', 'seconds'
  do k = 1, size(names)
    t = 0
    call solver%create(a, options='method=gmres(restart=70) rtol=1e-10 pc='//preconditioners(k))
    call solver%solve(b, t)
    iterations(k) = solver%iterations()
    print '(a24, i12, i8, f10.4)', trim(names(k)), iterations(k), hers(k), &
      solver%get_real('setup-seconds') + solver%get_real('solve-seconds')
  end do
  call solver%destroy()
  call a%destroy()

  if (maxval(iterations(4:)) >= minval(iterations(2:3))) error stop 'a composition is no better than its parts'
  if (3*maxval(iterations(4:5)) > iterations(1)) error stop 'the multiplicative composition gains too little'

contains

  ! The velocity at a distance x from the leading edge, by integrating f''' = -f f''/2 from the wall.
  function blasius(x, height) result(u)
    real(dp), intent(in) :: x, height
    integer, parameter :: steps = 200
    real(dp) :: u(2), f(3), half(3), eta
    integer :: step
    eta = min(height*sqrt(reynolds/x), 10.0_dp)
    f = [0.0_dp, 0.0_dp, 0.332057_dp]
    do step = 1, steps
      half = f + eta/(2*steps)*[f(2), f(3), -f(1)*f(3)/2]
      f = f + eta/steps*[half(2), half(3), -half(1)*half(3)/2]
    end do
    u = [f(2), (eta*f(2) - f(1))/(2*sqrt(reynolds*x))]
  end function

end program
