! Heat in Córdoba's rotating flow (section 4.5.2): SUPG on 12,800 triangles, solved by BiCGSTAB to 1e-12 in several orders.
program rotating_flow
  use downwind
  use finite_elements
  implicit none
  integer, parameter :: cells = 80
  character(*), parameter :: preconditioners(*) = [character(40) :: 'jacobi', 'bidiagonal', &
    'gauss-seidel(order=streamline)', 'gauss-seidel(order=downwind)', 'auto']
  type(mesh) :: m
  type(dw_matrix) :: a
  type(dw_solver) :: solver
  real(dp), allocatable :: velocity(:, :), an(:), mass(:), b(:), t(:)
  real(dp) :: x(0:cells)
  integer :: i, k, iterations(size(preconditioners))

  x = [(real(i, dp)/cells, i=0, cells)]
  m = tensor_mesh(x, x, 0)
  allocate (velocity, mold=m%coord)
  velocity(1, :) = 0.5_dp - m%coord(2, :)
  velocity(2, :) = m%coord(1, :) - 0.5_dp
  call assemble(m, velocity, 1e-4_dp, 0.0_dp, an, mass)
  allocate (b(size(mass)), t(size(mass)), source=0.0_dp)
  call fix(m, maxval(abs(m%coord - 0.5_dp), 1) > 0.499_dp, merge(1.0_dp, 2.0_dp, m%coord(2, :) < 1e-6_dp), an, b)

  call a%create(m%ia, m%ja, an)
  call a%set_geometry(m%coord, velocity)
  print '(a32, a12, a10)', 'preconditioner', 'iterations', 'seconds'
  do k = 1, size(preconditioners)
    t = 0
    call solver%create(a, options='method=bicgstab rtol=1e-12 pc='//preconditioners(k))
    call solver%solve(b, t)
    iterations(k) = solver%iterations()
    print '(a32, i12, f10.4)', trim(preconditioners(k)), iterations(k), &
      solver%get_real('setup-seconds') + solver%get_real('solve-seconds')
  end do
  call solver%destroy()
  call a%destroy()

  ! One wall is at 1 and three are at 2, and the eddy mixes them. The gains are those of her Table 4.2, and more.
  if (abs(t((size(t) + 1)/2) - 1.75_dp) > 0.02_dp) error stop 'the centre is not at the mean of the walls'
  if (any(iterations(2:4)*[2.0, 3.8, 7.0] > iterations(1))) error stop 'a flow order gains too little'
end program
