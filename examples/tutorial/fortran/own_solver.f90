! The solver that the tutorial replaces: BiCGSTAB with a diagonal preconditioner.
module own_solver
  use mpi_f08
  use model, only: rank, npoin, line, ia, ja, sum_over_interface
  implicit none
  private
  public :: bicgstab

contains

  subroutine bicgstab(an, b, x, tolerance)
    real(8), intent(in) :: an(:), b(npoin), tolerance
    real(8), intent(inout) :: x(npoin)
    real(8), dimension(npoin) :: diagonal, r, shadow, p, v, w
    real(8) :: goal, rho, previous, alpha, omega
    integer :: i, iteration
    diagonal = [(sum(an(ia(i):ia(i + 1) - 1), ja(ia(i):ia(i + 1) - 1) == i), i=1, npoin)]
    call sum_over_interface(diagonal)
    goal = tolerance**2*dot(b, b)
    r = b - multiply(an, x)
    shadow = r
    p = r
    rho = dot(shadow, r)
    do iteration = 1, 1000
      if (dot(r, r) <= goal) return
      v = multiply(an, p/diagonal)
      alpha = rho/dot(shadow, v)
      r = r - alpha*v
      w = multiply(an, r/diagonal)
      omega = dot(w, r)
      omega = omega/dot(w, w)
      x = x + (alpha*p + omega*r)/diagonal
      r = r - omega*w
      previous = rho
      rho = dot(shadow, r)
      p = r + rho/previous*alpha/omega*(p - omega*v)
    end do
    error stop 'BiCGSTAB has not converged'
  end subroutine

  function multiply(an, x) result(y)
    real(8), intent(in) :: an(:), x(npoin)
    real(8) :: y(npoin)
    integer :: i
    y = [(dot_product(an(ia(i):ia(i + 1) - 1), x(ja(ia(i):ia(i + 1) - 1))), i=1, npoin)]
    call sum_over_interface(y)
  end function

  ! A shared node counts on the lower rank only.
  real(8) function dot(x, y)
    real(8), intent(in) :: x(npoin), y(npoin)
    integer :: first
    first = merge(1, line + 1, rank == 0)
    call MPI_Allreduce(dot_product(x(first:), y(first:)), dot, 1, MPI_REAL8, MPI_SUM, MPI_COMM_WORLD)
  end function

end module
