! A host in single precision. Its values are exact in that precision, so only its answers are rounded.
program single
  use checks
  implicit none
  integer, parameter :: n = 8
  integer, allocatable :: ia(:), ja(:)
  real(dp), allocatable :: an(:)
  real(dp) :: dense(n, n)
  real(sp) :: exact(n), b(n), lower(n - 1), diagonal(n), upper(n - 1)
  type(dw_matrix) :: a
  type(dw_solver) :: solver
  integer :: i, stat

  dense = chain(n)
  call compress(dense, ia, ja, an)
  exact = [(real(i, sp)/4, i=1, n)]
  b = matmul(real(dense, sp), exact)
  lower = -2
  diagonal = [(real(dense(i, i), sp), i=1, n)]
  upper = -1
  call matrices()
  call vectors()
  call a_stencil_with_unset_halos()
  call solver%destroy()
  call a%destroy()

contains

  subroutine matrices()
    integer :: k
    call a%create(ia, ja, real(an, sp))
    call check_matrix(a, dense, 'compressed rows')
    call a%update(reshape(real(2*an, sp), [1, 1, size(an)]))
    call check_matrix(a, 2*dense, 'new values of rank 3')
    call a%create_triplets(n, [((int(i, int64), k=ia(i), ia(i + 1) - 1), i=1, n)], ja, real(an, sp))
    call check_matrix(a, dense, 'triplets')
    call a%create_faces(n, [(i, i=1, n - 1)], [(i, i=2, n)], upper, diagonal, lower)
    call check_matrix(a, transpose(dense), 'faces')
    call a%update_faces(lower, diagonal, upper)
    call check_matrix(a, dense, 'new faces')
  end subroutine

  subroutine vectors()
    type(dw_permutation) :: p
    type(dw_preconditioner) :: m
    real(sp) :: x(2, n), columns(n, 2)
    x = 0
    call solver%create(a)
    call solver%solve(b, x(1, :))
    call a%multiply(x(1, :), x(2, :))
    call check(near(real([x], dp), real([(exact(i), b(i), i=1, n)], dp)), 'a solve and a product, with strides')
    call solver%solve(b, x(1, 2:), stat)
    call check_refused(stat, '(7) in place of (8)', 'a short vector')
    columns = 0
    call solver%solve_many(reshape([b, 2*b], shape(columns)), columns)
    call check(near(real([columns], dp), real([exact, 2*exact], dp)), 'two columns')
    call a%update_faces(upper, diagonal, upper)
    call a%set_geometry(reshape(exact, [1, n]))
    call a%set_geometry(veloc=spread([-1.0_sp], 2, n))
    call p%create(a, 'streamline')
    call p%apply(x(1, :))
    call check(near(real(x(1, :), dp), real(exact(n:1:-1), dp)), 'geometry, and a permuted vector')
    call m%create(a, 'jacobi')
    call m%apply(b, x(1, :))
    call check(near(real(x(1, :), dp), real(b, dp)/diagonal), 'a preconditioner')
    call m%destroy()
    call p%destroy()
  end subroutine

  subroutine a_stencil_with_unset_halos()
    integer, volatile :: signalling
    real(sp), dimension(0:n + 1, 0:2), target :: ap, aw, ae, none, f, x
    type(dw_coefficients) :: stencil(5)
    signalling = 255*2**23 + 1
    x = transfer(signalling, 1.0_sp)
    f = x
    ap = x
    aw = 0
    ae = 0
    none = 0
    stencil = [dw_coefficients(ap), dw_coefficients(aw), dw_coefficients(ae), dw_coefficients(none), dw_coefficients(none)]
    ap(1:n, 1) = diagonal
    call a%create_stencil([n, 1], stencil, halo=1, vector_halo=1)
    aw(2:n, 1) = lower
    ae(1:n - 1, 1) = upper
    call a%update_stencil(stencil)
    f(1:n, 1) = b
    x(1:n, 1) = 0
    call solver%create(a)
    call solver%solve(f, x)
    call check(near(real(x(1:n, 1), dp), real(exact, dp)), 'a stencil')
  end subroutine

end program
