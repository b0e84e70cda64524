! Components, sections and pointers of every integer kind reach the library as they are, and come back in their place.
program arguments
  use checks
  use downwind_alya
  implicit none
  integer, parameter :: n = 6, entries = 3*n - 2
  type :: item
    real(dp) :: x = 0.5_dp
    integer :: first = 1, second = 1
    integer(int64) :: long = 1
    real(dp) :: y = 0
  end type
  type :: views
    integer, pointer :: first(:) => null()
    real(dp), pointer :: y(:) => null()
  end type
  integer, allocatable :: ia(:), ja(:)
  real(dp), allocatable :: an(:)
  real(dp) :: dense(n, n), exact(n), b(n), lower(n - 1), diagonal(n), upper(n - 1)
  integer :: i, backwards(n)

  dense = chain(n)
  call compress(dense, ia, ja, an)
  exact = [(sin(real(i, dp)), i=1, n)]
  b = matmul(dense, exact)
  lower = -2
  diagonal = [(dense(i, i), i=1, n)]
  upper = -1
  backwards = [(i, i=n, 1, -1)]

  if (runs('faces')) call faces_from_components()
  if (runs('constructors')) call other_constructors_from_components()
  if (runs('pointers')) call pointers_to_components()
  if (runs('get')) call a_permutation_into_components()
  if (runs('kinds')) call short_kinds()
  if (runs('coefficients')) call coefficients_that_are_no_arrays_of_their_own()
  if (runs('alya-stride')) call alya_with_strides()
  if (runs('alya-components')) call alya_with_components()
  if (runs('alya-ranks')) call alya_with_any_rank(an, ja, ia)
  if (runs('alya-geometry')) call alya_with_late_geometry()

contains

  subroutine faces_from_components()
    type(item) :: f(n - 1)
    type(dw_matrix) :: a
    f%first = [(i, i=1, n - 1)]
    f%second = f%first + 1
    f%long = f%second
    f%y = upper
    call a%create_faces(n, f%first, f%second, lower, diagonal, f%y)
    call check_matrix(a, dense, 'faces from components')
    call a%create_faces(int(n, int64), f(n - 1:1:-1)%first, f(n - 1:1:-1)%long, lower, diagonal, upper)
    call check_matrix(a, dense, 'faces from components of two kinds, backwards')
    call a%destroy()
  end subroutine

  subroutine other_constructors_from_components()
    type(item) :: e(entries), row(n + 1)
    type(dw_matrix) :: a
    integer :: k
    row%second = ia
    e%first = ja
    e%long = [((i, k=ia(i), ia(i + 1) - 1), i=1, n)]
    e%y = an
    call a%create(row%second, e%first, e%y)
    call check_matrix(a, dense, 'compressed rows')
    call a%create_triplets(n, e%long, e%first, e%y)
    call check_matrix(a, dense, 'triplets')
    call a%create_pattern(row%second, e%first)
    call a%update(e%y)
    call check_matrix(a, dense, 'a pattern')
    row(:2)%second = [1, n + 1]
    e(:n)%long = backwards
    call a%create_elements(n, row(:2)%second, e(:n)%long, [transpose(dense(backwards, backwards))])
    call check_matrix(a, dense, 'an element')
    call a%destroy()
  end subroutine

  subroutine pointers_to_components()
    type(item), target :: c(n)
    type(views) :: view
    c%first = [(i, i=1, n)]
    view%first => c%first
    view%y => c%y
    call solve_through(view, view%y)
    call check(near(c%y, exact) .and. all(abs(c%x - 0.5_dp) <= 0), 'pointers to components')
  end subroutine

  ! Here the compiler cannot see what the pointers point to.
  subroutine solve_through(view, x)
    type(views), intent(in) :: view
    real(dp), pointer, intent(in) :: x(:)
    type(dw_matrix) :: a
    type(dw_solver) :: solver
    call a%create_faces(n, view%first(:n - 1), view%first(2:), lower, diagonal, upper)
    call solver%create(a)
    call solver%solve(b, x)
    call solver%destroy()
    call a%destroy()
  end subroutine

  subroutine a_permutation_into_components()
    type(item) :: c(n + 1), given(n)
    type(dw_permutation) :: p
    call p%create_from(cshift(backwards, 1))
    call p%get(c%second)
    call check(all(c(:n)%second == cshift(backwards, 1)) .and. c(n + 1)%second == 1, 'new_to_old into a component')
    call check(all(abs(c%x - 0.5_dp) <= 0) .and. all(c%first == 1), 'the other components stay')
    call p%get(old_to_new=c%long)
    call check(all(c(c(:n)%second)%long == [(i, i=1, n)]), 'old_to_new alone, of another kind')
    given%second = backwards
    given%long = [1, 1, 2, 2, 2, 3]
    call p%create_from(given%second, given%long)
    call p%get(c%long, line_of_node=c%first)
    call check(all(c(:n)%long == backwards) .and. all(c(:n)%first == [3, 3, 2, 2, 2, 1]), 'an order from components')
    call p%destroy()
  end subroutine

  subroutine short_kinds()
    type(dw_matrix) :: a
    type(dw_permutation) :: p
    integer(int16) :: order(200)
    integer(int8) :: tiny(200)
    integer :: stat
    call a%create_faces(int(n, int8), int([(i, i=1, n - 1)], int16), int([(i, i=2, n)], int16), lower, diagonal, upper)
    call check_matrix(a, dense, 'indices of 2 bytes')
    call a%set_fields(spread(0_int8, 1, n))
    call p%create_from([(i, i=200, 1, -1)])
    call p%get(old_to_new=order)
    call check(all(order == [(i, i=200, 1, -1)]), 'positions of 2 bytes')
    tiny = 0
    call p%get(tiny, stat=stat)
    call check(stat == DW_ERROR_ARGUMENT .and. all(tiny == 0), 'a kind that cannot count the nodes')
    call p%destroy()
    call a%destroy()
  end subroutine

  subroutine coefficients_that_are_no_arrays_of_their_own()
    type :: cell
      real(dp) :: p, w, e, none
    end type
    type(cell), allocatable, target :: c(:)
    type(dw_matrix) :: a
    integer :: stat
    allocate (c(size(diagonal)))
    c%p = diagonal
    c%w = [0.0_dp, lower]
    c%e = [upper, 0.0_dp]
    c%none = 0
    call a%create_stencil([n, 1], [dw_coefficients(c%p), dw_coefficients(c%w), dw_coefficients(c%e), &
      dw_coefficients(c%none), dw_coefficients(c%none)], stat=stat)
    call check_refused(stat, 'contiguous', 'coefficients that are components')
  end subroutine

  subroutine alya_with_strides()
    type(dw_context) :: context
    integer :: columns(2, entries)
    integer(int64) :: rows(2*n + 2)
    real(dp) :: x(2, n)
    columns(1, :) = ja
    columns(2, :) = 1
    rows = 1
    rows(2*n + 2:2:-2) = ia
    x = 0
    call context%create_serial()
    call dw_gmrpls(context, n, 1, DW_PC_ILU, 50, 10, 1e-10_dp, an, columns(1, :), ia, b, x(2, :))
    call check(near(x(2, :), exact), 'a strided ja')
    call context%create_serial()
    call dw_bcsrax(context, n, 1, an, ja, rows(2*n + 2:2:-2), exact, x(1, :))
    call check(near(x(1, :), b), 'a strided ia of another kind')
    call context%destroy()
  end subroutine

  subroutine alya_with_components()
    type(dw_context) :: context
    type(item) :: e(entries), row(n + 1), c(n)
    integer, allocatable :: starts(:), columns(:)
    real(dp), allocatable :: values(:)
    call compress(dense + transpose(dense), starts, columns, values)
    row%second = starts
    e%long = columns
    e%y = values
    c%second = [(i, i=1, n)]
    call context%create_serial()
    call dw_deflcg(context, n, 1, DW_PC_NONE, 1, 1e-10_dp, e%y, e%long, row%second, b + matmul(exact, dense), c%y, c%second)
    call check(near(c%y, exact), 'a group for each node solves at once')
    call context%set_geometry(reshape([(real(i, dp), i=1, n)], [1, n]), spread([-1.0_dp], 2, n))
    call dw_linelet_numbering(context, n, 1, e%y, e%long, row%second, c%first, c%long, c%second)
    call check(all(c%first == backwards .and. c%long == backwards .and. c%second == 1), 'a numbering into components')
    call check(all(abs(c%x - 0.5_dp) <= 0), 'the other components stay')
    call context%destroy()
  end subroutine

  ! As an old code holds them: of assumed size, of rank 3, or as a place in a work array.
  subroutine alya_with_any_rank(values, columns, rows)
    real(dp), intent(in) :: values(1, 1, *)
    integer, intent(in) :: columns(*), rows(*)
    type(dw_context) :: context
    real(dp) :: work(3*n), field(1, n)
    integer :: permr(n), invpr(n), lgrou(n), stat
    work = [0*b, b, 0*b]
    call context%create_serial()
    call dw_bcgpls(context, n, 1, DW_PC_DIAGONAL, 50, 1e-10_dp, values, columns, rows, work(n + 1), work(2*n + 1))
    call dw_bcsrax(context, n, 1, values, columns, rows, work(2*n + 1), field)
    call check(near(work(2*n + 1:), exact) .and. near(field(1, :), b), 'arrays of any rank')
    call dw_linelet_numbering(context, n, 1, values, columns, rows, permr, invpr, lgrou)
    call check(all(permr(invpr) == [(i, i=1, n)]), 'a numbering from values of rank 3')
    field = 0
    call context%create_serial()
    call dw_deflcg(context, 1, 1, DW_PC_DIAGONAL, 5, 1e-10_dp, values, [1_int64], [1, 2], work(n + 1), field)
    call check(near(field(:, 1), [b(1)/an(1)]), 'one node')
    call context%create_serial()
    call dw_bcsrax(context, n, 1, an, ja - 1, ia - 1, exact, field, stat=stat)
    call check(stat == DW_ERROR_PATTERN, 'indices from 0')
    call dw_bcsrax(context, n, 1, an, ja - 1, ia, exact, field, stat=stat)
    call check(stat == DW_ERROR_PATTERN, 'columns from 0')
    call context%destroy()
  end subroutine

  ! The matrix is symmetric, so only the velocity can turn the sweep round.
  subroutine alya_with_late_geometry()
    type(dw_context) :: context
    real(dp) :: values(entries), x(n)
    values = merge(an, -1.0_dp, an > 0)
    call context%create_serial()
    call dw_bcsrgs(context, n, 1, values, ja, ia, b, x)
    call check(near(diagonal*x - eoshift(x, -1), b), 'a sweep without a flow')
    call context%set_geometry(reshape([(real(i, dp), i=1, n)], [1, n]), spread([-1.0_dp], 2, n))
    call dw_gmrpls(context, n, 1, DW_PC_GAUSS_SEIDEL, 50, 10, 1e-10_dp, values, ja, ia, b, x, same_values=.true.)
    call check(near(diagonal*x - eoshift(x, -1) - eoshift(x, 1), b), 'geometry after the first call')
    call dw_bcsrgs(context, n, 1, values, ja, ia, b, x, same_values=.true.)
    call check(near(diagonal*x - eoshift(x, 1), b), 'a sweep along the velocity')
    call context%destroy()
  end subroutine

end program
