! What the Fortran tests share. A test program runs the case that its argument names, or else all.
module checks
  use, intrinsic :: iso_fortran_env, only: sp => real32, dp => real64, int8, int16, int64
  use downwind
  implicit none

contains

  logical function runs(name)
    character(*), intent(in) :: name
    character(40) :: wanted
    call get_command_argument(1, wanted)
    runs = wanted == '' .or. wanted == name
  end function

  subroutine check(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what
    if (condition) return
    print *, 'failed: ', what, '; ', dw_last_error()
    error stop 1
  end subroutine

  ! The call was refused, with `words` in its message.
  subroutine check_refused(stat, words, what)
    integer, intent(in) :: stat
    character(*), intent(in) :: words, what
    call check(stat == DW_ERROR_ARGUMENT, what)
    call check(index(dw_last_error(), words) > 0, 'the message of '//what)
  end subroutine

  logical function near(x, y)
    real(dp), intent(in) :: x(:), y(:)
    near = all(abs(x - y) <= 1e-6_dp*max(1.0_dp, abs(y)))
  end function

  ! Compressed rows of the entries that are not zero.
  subroutine compress(dense, ia, ja, an)
    real(dp), intent(in) :: dense(:, :)
    integer, allocatable, intent(out) :: ia(:), ja(:)
    real(dp), allocatable, intent(out) :: an(:)
    logical :: kept(size(dense, 2), size(dense, 1))
    integer :: i
    kept = abs(transpose(dense)) > 0
    allocate (ia, source=[(1 + count(kept(:, :i)), i=0, size(dense, 1))])
    allocate (ja, source=pack(spread([(i, i=1, size(dense, 2))], 2, size(dense, 1)), kept))
    allocate (an, source=pack(transpose(dense), kept))
  end subroutine

  ! An unsymmetric tridiagonal matrix, with no two rows alike.
  function chain(n) result(dense)
    integer, intent(in) :: n
    real(dp) :: dense(n, n)
    integer :: i
    dense = 0
    do i = 1, n
      dense(i, i) = 4 + i
      dense(i + 1:min(i + 1, n), i) = -2
      dense(i, i + 1:min(i + 1, n)) = -1
    end do
  end function

  ! Compares every entry.
  subroutine check_matrix(a, dense, what)
    type(dw_matrix), intent(in) :: a
    real(dp), intent(in) :: dense(:, :)
    character(*), intent(in) :: what
    real(dp) :: column(size(dense, 1))
    integer :: i, j
    do j = 1, size(column)
      call a%multiply([(merge(1.0_dp, 0.0_dp, i == j), i=1, size(column))], column)
      call check(near(column, dense(:, j)), what)
    end do
  end subroutine

end module
