! The module's procedures can be entered again: from a callback, and from other threads where OpenMP is on.
module inner_solves
  use, intrinsic :: iso_c_binding
  use checks
  implicit none
  type(dw_solver) :: inner
contains
  integer(c_int) function precondition(length, r, z, context) bind(c)
    integer(c_int64_t), value :: length
    real(c_double), intent(in) :: r(length)
    real(c_double), intent(out) :: z(length)
    type(c_ptr), value :: context
    integer :: stat
    z = 0
    call inner%solve(r, z, stat)
    precondition = merge(-1, stat, c_associated(context))
  end function

  recursive logical function solves_alone(ia, ja, an, b, exact, digits) result(is_right)
    integer, intent(in) :: ia(:), ja(:), digits
    real(dp), intent(in) :: an(:), b(:), exact(:)
    type(dw_matrix) :: a
    type(dw_solver) :: solver
    real(dp) :: x(size(b))
    x = 0
    call a%create_pattern(int(ia, int64), ja)
    call a%update(an)
    call solver%create(a, 'rtol=0.'//repeat('0', digits)//'1')
    call solver%solve(b, x)
    is_right = all(abs(x - exact) < 1e-6_dp)
    call solver%destroy()
    call a%destroy()
  end function
end module

program reentry
  use inner_solves
  implicit none
  integer, parameter :: n = 30
  integer, allocatable :: ia(:), ja(:)
  real(dp), allocatable :: an(:)
  real(dp) :: exact(n), b(n), x(n)
  type(dw_matrix) :: a, copy
  type(dw_preconditioner) :: m
  type(dw_solver) :: outer
  logical :: is_right(400)
  integer :: i

  call compress(chain(n), ia, ja, an)
  exact = [(sin(real(i, dp)), i=1, n)]
  b = matmul(chain(n), exact)
  call a%create(ia, ja, an)
  call copy%create(ia, ja, an)
  call inner%create(copy, 'rtol=1e-12')
  call m%create_callback(a, precondition)
  call outer%create(a, preconditioner=m)
  x = 0
  call outer%solve(b, x)
  call check(near(x, exact), 'a solve inside a solve')
  call check(outer%iterations() == 1, 'the inner solve is exact')

  !$omp parallel do num_threads(4)
  do i = 1, size(is_right)
    is_right(i) = solves_alone(ia, ja, an, b, exact, 8 + mod(i, 4))
  end do
  call check(all(is_right), 'threads with handles of their own')
end program
