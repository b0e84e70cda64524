! Córdoba's temperature transport over a sphere (section 4.5.3) at Pe = 1000: SUPG on tetrahedra, and GMRES(100) to 1e-12.
! It prints her Table 4.4 as measured here. An argument from 1 to 3 is the number of meshes, each 8 times the one before.
!
! The velocity is that of Stokes flow, where she computes one at Re = 100. So the heat that leaves the sphere can be
! checked: the Nusselt number is 0.922 + 0.991 Pe^(1/3) (Acrivos and Goddard, 1965). The error is of second order.
program sphere
  use downwind
  use finite_elements
  use tetrahedra
  implicit none
  real(dp), parameter :: pi = acos(-1.0_dp), peclet = 1000, radius = 0.5_dp, far = 10
  real(dp), parameter :: theory = 0.922_dp + 0.991_dp*peclet**(1/3.0_dp), allowed(3) = [0.2_dp, 0.05_dp, 0.02_dp]
  character(*), parameter :: preconditioners(*) = [character(32) :: 'jacobi', 'bidiagonal(order=streamline)', &
    'gauss-seidel(order=streamline)', 'auto']
  character(*), parameter :: hers(4, 3) = reshape([character(4) :: '84', '59', '45', '', '201', '134', '89', '', &
    'none', '464', '304', ''], [4, 3])
  type(mesh) :: m
  real(dp), allocatable :: velocity(:, :), an(:), b(:), heat_flux(:)
  character(8) :: argument
  integer :: meshes = 3, level

  call get_command_argument(1, argument)
  if (argument /= '') read (argument, *) meshes
  if (meshes < 1 .or. meshes > 3) error stop 'the argument must be from 1 to 3'
  do level = 1, meshes
    call make_mesh(5*2**(level - 1), 10*2**(level - 1))
    call assemble_system()
    call compare_preconditioners()
  end do

contains

  ! The faces of a cube, of n by n squares each, are cut into triangles and projected on the sphere. The triangles are
  ! extruded into layers of prisms that grow outwards, and each prism is cut into three tetrahedra.
  subroutine make_mesh(n, layers)
    integer, intent(in) :: n, layers
    integer :: number(0:n, 0:n, 0:n), triangles(3, 12*n*n), square(4), at(3), prism(6), i, j, k, side, p, surface, e
    real(dp) :: direction(3, 6*n*n + 2), height
    surface = 0
    do k = 0, n
      do j = 0, n
        do i = 0, n
          if (min(i, j, k) > 0 .and. max(i, j, k) < n) cycle
          surface = surface + 1
          number(i, j, k) = surface
          direction(:, surface) = tan(pi/4*(2*[i, j, k] - n)/n)
          direction(:, surface) = direction(:, surface)/norm2(direction(:, surface))
        end do
      end do
    end do
    e = 0
    do side = 0, 5
      do k = 0, n*n - 1
        do p = 0, 3
          at = cshift([n*mod(side, 2), mod(k, n) + mod(p, 2), k/n + p/2], side/2)
          square(p + 1) = number(at(1), at(2), at(3))
        end do
        ! Corners go by rising number, so that two prisms cut their common face alike.
        triangles(:, e + 1:e + 2) = reshape(square([1, 2, 4, 1, 3, 4]), [3, 2])
        e = e + 2
      end do
    end do

    m = mesh(null(), null(), null(), null())
    allocate (m%coord(3, surface*(layers + 1)), m%nodes(4, 3*e*layers))
    do k = 0, layers
      height = (far - radius)*(200**(real(k, dp)/layers) - 1)/199
      m%coord(:, k*surface + 1:(k + 1)*surface) = (radius + height)*direction
    end do
    do k = 0, e*layers - 1
      prism = [triangles(:, 1 + mod(k, e)), triangles(:, 1 + mod(k, e)) + surface] + k/e*surface
      m%nodes(:, 3*k + 1:3*k + 3) = reshape(prism([1, 2, 3, 6, 1, 2, 5, 6, 1, 4, 5, 6]), [4, 3])
    end do
    call find_pattern(m)
  end subroutine

  ! Far from the sphere the flow is (1, 0, 0).
  pure function stokes_flow(x) result(u)
    real(dp), intent(in) :: x(3)
    real(dp) :: u(3), s
    s = radius/norm2(x)
    u = (1 - 0.75_dp*s - 0.25_dp*s**3)*[1, 0, 0] - 0.75_dp*(s - s**3)*x(1)*x/sum(x**2)
  end function

  ! The sphere is at 1, and the inflow at 0. The heat that leaves the sphere is the residual of its rows before they are
  ! fixed, which is the dot product of `heat_flux` with the temperature.
  subroutine assemble_system()
    real(dp) :: gradient(3, 4), volume, wind(3), along(4), tau, term
    logical :: hot(size(m%coord, 2))
    integer :: node(4), e, p, q, k
    velocity = reshape([(stokes_flow(m%coord(:, p)), p=1, size(hot))], shape(m%coord))
    hot = norm2(m%coord, 1) < radius*(1 + 1e-9_dp)
    an = spread(0.0_dp, 1, size(m%ja))
    b = spread(0.0_dp, 1, size(hot))
    heat_flux = b
    do e = 1, size(m%nodes, 2)
      node = m%nodes(:, e)
      call shape_gradients(m%coord(:, node), gradient, volume)
      wind = sum(velocity(:, node), 2)/4
      along = matmul(wind, gradient)
      tau = stabilisation(gradient, wind, 1/peclet)
      do p = 1, 4
        do q = 1, 4
          term = volume*(dot_product(gradient(:, p), gradient(:, q))/peclet + (0.25_dp + tau*along(p))*along(q))
          k = entry_of(m, node(p), node(q))
          an(k) = an(k) + term
          if (hot(node(p))) heat_flux(node(q)) = heat_flux(node(q)) + term
        end do
      end do
    end do
    call fix(m, hot .or. norm2(m%coord, 1) > far*(1 - 1e-9_dp) .and. m%coord(1, :) < 1e-9_dp, merge(1.0_dp, 0.0_dp, hot), an, b)
  end subroutine

  subroutine compare_preconditioners()
    type(dw_matrix) :: a
    type(dw_solver) :: solver
    real(dp) :: t(size(b)), nusselt
    integer :: iterations(size(preconditioners)), k
    call a%create(m%ia, m%ja, an)
    call a%set_geometry(m%coord, velocity)
    print '(i0, a, f6.2)', size(m%nodes, 2), ' tetrahedra; the Nusselt number should be', theory
    print '(a32, a12, a8, 2a10)', 'preconditioner', 'iterations', 'hers', 'seconds', 'Nusselt'
    do k = 1, size(preconditioners)
      t = 0
      call solver%create(a, options='method=gmres(restart=100) rtol=1e-12 pc='//preconditioners(k))
      call solver%solve(b, t)
      iterations(k) = solver%iterations()
      nusselt = dot_product(heat_flux, t)*peclet/(2*pi*radius)
      print '(a32, i12, a8, f10.4, f10.2)', trim(preconditioners(k)), iterations(k), trim(hers(k, level)), &
        solver%get_real('setup-seconds') + solver%get_real('solve-seconds'), nusselt
      if (abs(nusselt/theory - 1) > allowed(level)) error stop 'the Nusselt number is wrong'
    end do
    call solver%destroy()
    call a%destroy()
    if (any(iterations(2:3) >= iterations(1:2))) error stop 'the preconditioners do not rank as hers do'
  end subroutine

end program
