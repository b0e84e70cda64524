! Linear tetrahedra, for the examples in three dimensions.
module tetrahedra
  use finite_elements, only: dp
  implicit none
  private
  public :: shape_gradients, stabilisation

contains

  ! gradient(:, p) is that of the shape function of corner p.
  pure subroutine shape_gradients(corner, gradient, volume)
    real(dp), intent(in) :: corner(3, 4)
    real(dp), intent(out) :: gradient(3, 4), volume
    real(dp) :: edge(3, 3), determinant
    integer :: p
    edge = corner(:, :3) - spread(corner(:, 4), 2, 3)
    do p = 1, 3
      associate (a => edge(:, 1 + mod(p, 3)), b => edge(:, 1 + mod(p + 1, 3)))
        gradient(:, p) = [a(2)*b(3) - a(3)*b(2), a(3)*b(1) - a(1)*b(3), a(1)*b(2) - a(2)*b(1)]
      end associate
    end do
    determinant = dot_product(gradient(:, 1), edge(:, 1))
    gradient(:, :3) = gradient(:, :3)/determinant
    gradient(:, 4) = -sum(gradient(:, :3), 2)
    volume = abs(determinant)/6
  end subroutine

  ! The time scale of SUPG: about the shorter of the times in which the flow and diffusion cross the element.
  pure real(dp) function stabilisation(gradient, velocity, diffusivity) result(tau)
    real(dp), intent(in) :: gradient(3, 4), velocity(3), diffusivity
    tau = 1/(sum(abs(matmul(velocity, gradient))) + 2*diffusivity*sum(gradient**2))
  end function

end module
