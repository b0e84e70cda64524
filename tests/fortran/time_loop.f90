! What a host does at each step: it assembles, changes its tolerance, solves, and reads the figures.
program time_loop
  use, intrinsic :: iso_c_binding, only: c_associated, c_null_ptr, c_ptr
  use checks
  use downwind_alya
  implicit none
  integer, parameter :: n = 40
  integer, allocatable :: ia(:), ja(:)
  real(dp), allocatable :: an(:)
  real(dp) :: dense(n, n), b(n), x(n)
  integer :: i, stat

  dense = chain(n)
  call compress(dense, ia, ja, an)
  b = [(sin(real(i, dp)), i=1, n)]
  call rows_and_elements()
  call options_and_norms()
  call alya_with_a_new_eps_each_time()

contains

  subroutine rows_and_elements()
    real(dp) :: elmat(4, 4), whole(6, 6), blocks(2, 2, 4)
    type(dw_matrix) :: a
    call a%create_pattern(ia, ja)
    do i = 1, n
      call a%add_row(i, int(ja(ia(i):ia(i + 1) - 1), int64), real(an(ia(i):ia(i + 1) - 1), sp))
    end do
    elmat = reshape([(i, i=1, 16)], shape(elmat))
    call a%add_element([2, 1], elmat, stat)
    call check_refused(stat, '(4, 4) in place of (2, 2)', 'an element matrix with room for more nodes')
    call a%add_element([2, 1], elmat(:2, :2))
    call a%assemble()
    x = 0
    associate (expected => dense + reshape([6.0_dp, 2.0_dp, x(3:), 5.0_dp, 1.0_dp], [n, n], pad=x))
      call check_matrix(a, expected, 'rows, and an element of scalars')
    end associate

    whole = 0
    whole([5, 6, 1, 2], [5, 6, 1, 2]) = elmat
    call a%create_pattern([1, 3, 4, 6], [1, 3, 2, 1, 3], block_size=2, options='blocks=column-major')
    call a%add_element([3, 1], elmat)
    call a%assemble()
    call check_matrix(a, whole, 'an element matrix over its unknowns')
    blocks = reshape([elmat(:2, :2), elmat(3:, :2), elmat(:2, 3:), elmat(3:, 3:)], shape(blocks))
    call a%create_pattern([1, 3, 4, 6], [1, 3, 2, 1, 3], block_size=2)
    call a%add_element([3_int64, 1_int64], blocks)
    call a%add_element([3, 1], real(elmat, sp))
    call a%add_row(3, [3, 1], blocks(:, :, :2))
    call a%assemble()
    whole = 2*transpose(whole)
    whole(5:, :) = 1.5_dp*whole(5:, :)
    call check_matrix(a, whole, 'an element and a row in blocks')
    call a%destroy()
  end subroutine

  subroutine options_and_norms()
    type(dw_matrix) :: a
    type(dw_solver) :: solver
    real(dp) :: before
    call a%create(ia, ja, an)
    call solver%create(a, 'method=richardson pc=jacobi norm=l1 rtol=0.1')
    x = 1
    call solver%solve(b, x)
    before = sum(abs(b - matmul(dense, x)))
    call check(near([solver%initial_norm(), solver%final_norm()], [sum(abs(b - sum(dense, 2))), before]), 'the norms')
    call solver%set_options('rtol=-1', stat)
    call check(stat == DW_ERROR_OPTIONS, 'a wrong option')
    call solver%set_options('rtol=1e-9')
    call solver%solve(b, x)
    call check(near([solver%initial_norm()], [before]) .and. before > 1e-6_dp, 'the other options stay')
    call check(sum(abs(b - matmul(dense, x))) <= 1e-9_dp*sum(abs(b)), 'the new tolerance holds')
    call solver%destroy()
    call a%destroy()
  end subroutine

  subroutine alya_with_a_new_eps_each_time()
    type(dw_context) :: context
    type(c_ptr) :: solver
    real(dp) :: eps, first, last, before
    integer(int64) :: count
    integer :: few
    solver = c_null_ptr
    call context%create_serial()
    x = 0
    do i = 1, 10
      eps = 0.1_dp**i
      before = norm2(b - matmul(dense, x))/norm2(b)
      call dw_gmrpls(context, n, 1, DW_PC_DIAGONAL, 100 + i, 20, eps, an, ja, ia, b, x, iterations=count, &
        initial_residual=first, final_residual=last)
      if (i == 1) solver = context%last%handle
      call check(c_associated(solver, context%last%handle), 'a new eps makes no new solver')
      call check(abs(first/before - 1) < 1e-3_dp .and. last <= eps, 'the first residual, and the tolerance')
      call check(abs(last*norm2(b)/norm2(b - matmul(dense, x)) - 1) < 1e-3_dp, 'the last residual')
      call check(count == size(context%last%history()) - 1, 'the iterations')
    end do
    x = 0
    call dw_gmrpls(context, n, 1, DW_PC_DIAGONAL, 2, 20, eps, an, ja, ia, b, x, .true., stat, few, first, last)
    call check(stat == DW_MAX_ITERATIONS .and. few == 2 .and. last > eps .and. last < first, 'the figures at maxiter')
    call dw_deflcg(context, n, 1, 99, 3, eps, an, ja, ia, b, x, stat=stat, iterations=few)
    call check(stat == DW_ERROR_OPTIONS .and. few == 2, 'an error leaves the figures')
    call context%destroy()
  end subroutine

end program
