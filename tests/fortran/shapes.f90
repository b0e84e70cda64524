! An array whose extents would shift its numbers is refused, with those extents. One that is only longer is taken.
program shapes
  use checks
  implicit none
  integer, parameter :: nx = 4, ny = 6, n = nx*ny
  integer, allocatable :: ia(:), ja(:)
  real(dp), allocatable :: an(:)
  type(dw_matrix) :: a
  type(dw_solver) :: solver
  integer :: i, stat

  call compress(chain(n), ia, ja, an)
  if (runs('halo')) call padded_vectors_of_a_stencil()
  if (runs('blocks')) call vectors_that_are_too_wide()
  if (runs('scalars')) call grids_of_a_matrix_that_knows_none()
  if (runs('values')) call values_that_are_too_wide()
  if (runs('block-size')) call blocks_without_their_size()
  call solver%destroy()
  call a%destroy()

contains

  subroutine padded_vectors_of_a_stencil()
    real(dp), dimension(0:nx + 1, 0:ny + 1), target :: ap, none, p, q
    real(dp), target :: turned(0:ny + 1, 0:nx + 1)
    real(dp) :: flat(size(p)), longer(nx, ny + 1), across(ny, nx)
    type(dw_preconditioner) :: m
    ap = 2
    none = 0
    turned = 2
    q = reshape([(i, i=1, size(q))], shape(q))
    p = 0
    call a%create_stencil([nx, ny], [dw_coefficients(ap), (dw_coefficients(none), i=1, 4)], halo=1)
    call solver%create(a)
    call solver%solve(q, p, stat)
    call check_refused(stat, '(6, 8) in place of (4, 6)', 'a halo that the vectors were not to have')
    call a%multiply(q(1:nx, 1:ny), p, stat)
    call check_refused(stat, 'vector_halo', 'the same in a product')
    call m%create(a, 'jacobi')
    call m%apply(q, p, stat)
    call check_refused(stat, '(6, 8)', 'the same in a preconditioner')
    call m%destroy()
    flat = 0
    call solver%solve([q], flat, stat)
    call check_refused(stat, '(48)', 'the same in one dimension')
    across = 0
    call solver%solve(q(1:nx, 1:ny), across, stat)
    call check_refused(stat, '(6, 4)', 'directions in another order')
    longer = 0
    call solver%solve(q(1:nx, 1:ny), longer)
    call check(near([2*longer(:, :ny)], [q(1:nx, 1:ny)]), 'a section, and an array that is only longer')
    call a%update_stencil([dw_coefficients(turned), (dw_coefficients(none), i=1, 4)], stat)
    call check_refused(stat, '(8, 6', 'coefficients with their directions in another order')

    call a%create_stencil([nx, ny], [dw_coefficients(ap), (dw_coefficients(none), i=1, 4)], halo=1, vector_halo=1)
    call solver%create(a)
    call solver%solve(q, p)
    call check(near([2*p(1:nx, 1:ny)], [q(1:nx, 1:ny)]) .and. all(abs(p(0, :)) <= 0), 'vectors with their halo')
  end subroutine

  subroutine vectors_that_are_too_wide()
    real(dp) :: blocks(2, 2, size(an)), f(3, n), u(3, n), wider(4, n), longer(2, n + 5), last(n, 2), grid(3, nx, ny)
    blocks = 0
    blocks(1, 1, :) = an
    blocks(2, 2, :) = 2*an
    f = reshape([(i, i=1, size(f))], shape(f))
    u = 0
    wider = 0
    longer = 0
    last = 0
    grid = 0
    call a%create(ia, ja, blocks)
    call solver%create(a, 'rtol=1e-12')
    call solver%solve(f, u, stat)
    call check_refused(stat, '(3, 24) in place of (2, 24)', 'three components for blocks of 2')
    call solver%solve(f(:2, :), wider, stat)
    call check_refused(stat, '(4, 24)', 'four components')
    call solver%solve(f(:2, :), last, stat)
    call check_refused(stat, '(24, 2)', 'components last')
    call solver%solve(grid, grid, stat)
    call check_refused(stat, '(3, 4, 6)', 'three components on a grid')
    call solver%solve(f(:2, :), u(:2, :))
    call check(near(matmul(chain(n), 2*u(2, :)), f(2, :)) .and. all(abs(u(3, :)) <= 0), 'two of three components')
    call solver%solve(f(:2, :), longer)
    call check(near([longer(:, :n)], [u(:2, :)]), 'room for more nodes')
  end subroutine

  subroutine grids_of_a_matrix_that_knows_none()
    real(dp) :: x(nx, ny), y(nx, ny), padded(0:nx + 1, 0:ny + 1), one_side(0:nx + 1, ny), longer(nx, ny + 1), wide(3, n/2)
    x = reshape([(i, i=1, n)], shape(x))
    call a%create(ia, ja, an)
    call a%multiply(x, y)
    call a%multiply(x, longer)
    call check(near([y], matmul(chain(n), [x])) .and. near([longer(:, :ny)], [y]), 'a grid, and a longer one')
    call a%multiply(x, padded, stat)
    call check_refused(stat, '(6, 8)', 'a padded grid')
    call a%multiply(x, one_side, stat)
    call check_refused(stat, '(6, 6)', 'a grid that is padded in one direction')
    call a%multiply(x, wide, stat)
    call check_refused(stat, '(3, 12)', 'three components where two are interleaved')
    call a%update_faces([x], [x], [x], stat)
    call check(stat < 0, 'another error')
    call check(index(dw_last_error(), 'extents') == 0, 'the next message has no old extents')
  end subroutine

  subroutine values_that_are_too_wide()
    real(dp) :: entry_first(size(an), 2, 2), elmat(3, 3, 2)
    entry_first = 1
    call a%create(ia, ja, entry_first, block_size=2, stat=stat)
    call check_refused(stat, '(70, 2, 2)', 'blocks with the entry first')
    elmat = reshape([(i, i=1, size(elmat))], shape(elmat))
    call a%create_elements(3, [1, 3, 5], [1, 2, 2, 3], [elmat(:2, :2, :)])
    call a%update(elmat, stat)
    call check_refused(stat, '(3, 3, 2)', 'element matrices with room for more nodes')
    call a%update(2*elmat(:2, :2, :))
    call check_matrix(a, 2*reshape([real(dp) :: 1, 4, 0, 2, 15, 13, 0, 11, 14], [3, 3]), 'their sections')
  end subroutine

  subroutine blocks_without_their_size()
    real(dp) :: blocks(16, size(an)), u(4, n)
    blocks = spread(an, 1, 16)
    u = 0
    call a%create(ia, ja, blocks, stat=stat)
    call check_refused(stat, 'block_size=4', 'flat blocks')
    call check(index(dw_last_error(), 'NULL') == 0, 'a message in the terms of Fortran')
    call a%create(ia, ja, blocks, block_size=2, stat=stat)
    call check_refused(stat, 'block_size=4', 'flat blocks of another size')
    call a%create(ia, ja, [blocks])
    call a%update(blocks, stat)
    call check_refused(stat, 'block_size=4', 'new values in blocks')
    call a%multiply(u + 1, u, stat)
    call check_refused(stat, 'block_size=4', 'vectors in blocks')
  end subroutine

end program
