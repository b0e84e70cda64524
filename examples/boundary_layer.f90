! Córdoba's thermal boundary layer (section 5.3.1) at Re = Pe = 500, on 6,000 stretched quadrilaterals at the plate and
! 10,200 triangles above. It prints her Table 5.2 as measured here: GMRES(70) to 1e-10. The nodes are numbered as an
! advancing-front mesher makes them, so the host's order does not follow the flow.
program boundary_layer
  use downwind
  use finite_elements
  implicit none
  integer, parameter :: nx = 150, layers = 40, above = 34
  real(dp), parameter :: reynolds = 500, growth = 1.12_dp
  character(*), parameter :: lines = 'line-jacobi(order=anisotropy)', sweep = 'gauss-seidel(order=streamline)'
  character(*), parameter :: names(*) = [character(24) :: 'Diagonal', 'Anisotropy linelet', 'Streamline Gauss-Seidel', &
    'Mult. streamline', 'Mult. anisotropy', 'Additive', 'Restricted', 'Host-order Gauss-Seidel']
  character(*), parameter :: preconditioners(*) = [character(80) :: 'jacobi', lines, sweep, &
    'multiplicative('//sweep//','//lines//')', 'multiplicative('//lines//','//sweep//')', &
    'additive('//lines//','//sweep//')', 'restricted('//lines//','//sweep//')', 'gauss-seidel(order=given)']
  character(*), parameter :: hers(*) = [character(4) :: '1477', '993', '853', '465', '428', '769', '610', '']
  type(mesh) :: m
  type(dw_matrix) :: a
  type(dw_solver) :: solver
  real(dp), allocatable :: velocity(:, :), an(:), mass(:), b(:), t(:), reference(:)
  integer, allocatable :: old(:)
  real(dp) :: y(0:layers + above)
  integer :: i, k, iterations(size(names))

  ! Cells grow away from the plate until they are square, and stay so.
  y(0) = 0
  do i = 1, layers + above
    y(i) = y(i - 1) + growth**min(i - layers, 0)/nx
  end do
  m = tensor_mesh([(real(i, dp)/nx, i=0, nx)], y, layers)
  ! Numbered column by column, the matrix has a narrow band.
  call assemble_system()
  reference = eliminate(m, an, b)
  call renumber_as_a_mesher()
  call assemble_system()
  allocate (t, mold=b)

  call a%create(m%ia, m%ja, an)
  call a%set_geometry(m%coord, velocity)
  print '(i0, a)', size(m%nodes, 2), ' elements'
  print '(a24, a12, a8, a10)', 'preconditioner', 'iterations', 'hers', 'seconds'
  do k = 1, size(names)
    t = 0
    call solver%create(a, options='method=gmres(restart=70) rtol=1e-10 pc='//preconditioners(k))
    call solver%solve(b, t)
    iterations(k) = solver%iterations()
    print '(a24, i12, a8, f10.4)', trim(names(k)), iterations(k), trim(hers(k)), &
      solver%get_real('setup-seconds') + solver%get_real('solve-seconds')
    if (any(abs(t - reference(old)) > 1e-6_dp)) error stop 'the temperature is not that of Gaussian elimination'
  end do
  call solver%destroy()
  call a%destroy()

  if (2*iterations(3) > iterations(8)) error stop 'the streamline order gains too little'
  if (maxval(iterations(4:7)) >= minval(iterations(2:3))) error stop 'a composition is no better than its parts'
  if (3*maxval(iterations(4:5)) > iterations(1)) error stop 'the multiplicative composition gains too little'

contains

  ! The plate is at 1, and the inflow at 0.
  subroutine assemble_system()
    velocity = reshape([(blasius(m%coord(1, i) + 0.02_dp, m%coord(2, i)), i=1, size(m%coord, 2))], shape(m%coord))
    call assemble(m, velocity, 1/reynolds, 0.0_dp, an, mass)
    b = 0*mass
    call fix(m, minval(m%coord, 1) < 1e-12_dp, merge(1.0_dp, 0.0_dp, m%coord(2, :) < 1e-12_dp), an, b)
  end subroutine

  ! The boundary comes first, anticlockwise. Then the front moves inwards: each node in turn numbers its new neighbours.
  subroutine renumber_as_a_mesher()
    integer, parameter :: ny = layers + above, column = ny + 1
    integer :: new(0:size(b)), node, last, j
    old = [(1 + i*column, i=0, nx - 1), (1 + nx*column + j, j=0, ny - 1), ((i + 1)*column, i=nx, 1, -1), (1 + j, j=ny, 1, -1)]
    last = size(old)
    new = 0
    new(old) = [(i, i=1, last)]
    old = [old, (0, i=last + 1, size(b))]
    do node = 1, size(old)
      do j = m%ia(old(node)), m%ia(old(node) + 1) - 1
        if (new(m%ja(j)) > 0) cycle
        last = last + 1
        new(m%ja(j)) = last
        old(last) = m%ja(j)
      end do
    end do
    m%coord = m%coord(:, old)
    m%nodes = reshape(new([m%nodes]), shape(m%nodes))
    call find_pattern(m)
  end subroutine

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
