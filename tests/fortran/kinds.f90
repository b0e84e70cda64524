! A kernel reads its reals in any mix of ranks, and a procedure has an interface.
program kinds
  use checks
  use downwind_alya
  implicit none
  integer, parameter :: n = 6
  integer, allocatable :: ia(:), ja(:)
  real(dp), allocatable :: an(:)
  real(dp) :: dense(n, n), exact(n), b(n)
  integer :: i

  dense = chain(n) + transpose(chain(n))
  call compress(dense, ia, ja, an)
  exact = [(sin(real(i, dp)), i=1, n)]
  b = matmul(dense, exact)

  if (runs('absent')) call passing_on()
  if (runs('ranks')) call mixes_of_ranks(reshape(an, [1, size(an)]), reshape(an, [1, 1, size(an)]))
  if (runs('interfaces')) call through_interfaces(dw_deflcg, dw_linelet_numbering, dw_spectral_points)

contains

  ! A host's own optional arguments stay absent.
  subroutine passing_on(block_size, stat)
    integer, intent(in), optional :: block_size
    integer, intent(out), optional :: stat
    type(dw_matrix) :: a
    call a%create(ia, ja, an, block_size, stat=stat)
    call check_matrix(a, dense, 'absent arguments')
    call a%destroy(stat)
  end subroutine

  subroutine mixes_of_ranks(an_2, an_3)
    real(dp), intent(in) :: an_2(:, :), an_3(1, 1, *)
    type(dw_context) :: context
    real(dp) :: x(1, n, 4), work(0:n)
    integer(int64) :: groups(n), new(n)
    integer :: old(n)
    groups = [(i, i=1, n)]
    work = [0.0_dp, b]
    x = 0
    call context%create_serial()
    ! With a group for each node, one step is enough.
    call dw_deflcg(context, n, 1, DW_PC_NONE, 1, 1e-10_dp, an(1), ja, ia, work(1), x(1, 1, 1), groups)
    call dw_deflcg(context, n, 1, DW_PC_NONE, 1, 1e-10_dp, an_2, ja, ia, reshape(b, [1, n, 1]), x(:, :, 2), int(groups))
    call dw_deflcg(context, int(n, int64), 1, DW_PC_NONE, 1, 1e-10_dp, an_3, ja, ia, b, x(:, :, 3:3))
    call dw_deflcg(context, n, 1, DW_PC_NONE, 1, 1e-10_dp, an, ja, ia, reshape(b, [1, n]), x(1, :, 4), lgrou=groups)
    call check(near([x], [(exact, i=1, 4)]), 'reals of every rank')
    call dw_linelet_numbering(context, n, 1, an(1), ja, ia, new, old)
    call check(all(new(old) == groups), 'a numbering from a first element')
    old = 0
    call dw_linelet_numbering(context, n, 1, an_2, ja, ia, invpr=old)
    call check(all(new(old) == groups), 'a numbering from values of rank 2')
    call context%destroy()
  end subroutine

  subroutine through_interfaces(solve, number, find_points)
    procedure(dw_deflcg) :: solve
    procedure(dw_linelet_numbering) :: number
    procedure(dw_spectral_points) :: find_points
    type(dw_context) :: context
    real(dp) :: x(1, 1, 1, n), points(2), weights(2)
    integer(int64) :: new(n)
    integer :: old(n), line(n)
    x = 0
    call context%create_serial()
    call solve(context, n, 1, DW_PC_NONE, 1, 1e-10_dp, an, ja, ia, b, x, [(int(i, int64), i=1, n)])
    call check(near([x], exact), 'procedure(dw_deflcg)')
    call number(context, n, 1, an, ja, ia, new, old, line, 'coupling')
    call check(all(new(old) == [(i, i=1, n)]) .and. all(line == 1), 'procedure(dw_linelet_numbering)')
    call find_points(3, points, weights, pressure=.true.)
    call check(near(3*points**2, weights), 'procedure(dw_spectral_points)')
    call context%destroy()
  end subroutine

end program
