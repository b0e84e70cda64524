! Every Alya solver with every preconditioner that suits it, on trilinear hexahedra with a wall layer, against dense arithmetic.
! The ranks hold slices across the flow.
program hexahedra_mpi
  use checks
  use downwind_alya
  use world
  implicit none
  integer, parameter :: nx = 8, ny = 3, nz = 8, plane = (ny + 1)*(nz + 1), nodes = (nx + 1)*plane
  real(dp), parameter :: eps = 1e-9_dp
  integer :: comm, rank, ranks, first, last, npoin, nbvar

  call world_start(comm, rank, ranks)
  first = rank*nx/ranks
  last = (rank + 1)*nx/ranks
  npoin = (last - first + 1)*plane
  do nbvar = 1, 3, 2
    call solve_all(0.0_dp)
    call solve_all(1.0_dp)
  end do
  call world_end()

contains

  real(dp) function height(k)
    integer, intent(in) :: k
    height = 0.002_dp*(1.8_dp**k - 1)
  end function

  ! Mass, stiffness and convection between two ends of a cell.
  function line(h, p, q)
    real(dp), intent(in) :: h
    integer, intent(in) :: p, q
    real(dp) :: line(3)
    line = [h*merge(2, 1, p == q)/6, merge(1, -1, p == q)/h, q - 0.5_dp]
  end function

  ! The elements of the slices `from` to before `to`, on the nodes of all.
  function assembled(from, to, wind) result(a)
    integer, intent(in) :: from, to
    real(dp), intent(in) :: wind
    real(dp), allocatable :: a(:, :)
    real(dp) :: x(3), y(3), z(3), term
    integer :: e, i, j, k, p, q, row, column, r, c
    allocate (a(nbvar*nodes, nbvar*nodes), source=0.0_dp)
    do e = from*ny*nz, to*ny*nz - 1
      i = e/(ny*nz)
      j = mod(e/nz, ny)
      k = mod(e, nz)
      do p = 0, 7
        do q = 0, 7
          x = line(1.0_dp/nx, p/4, q/4)
          y = line(0.2_dp, mod(p/2, 2), mod(q/2, 2))
          z = line(height(k + 1) - height(k), mod(p, 2), mod(q, 2))
          term = (wind*(x(3) + 0.5_dp/nx*x(2)) + 0.002_dp*x(2) + 0.5_dp*x(1))*y(1)*z(1) + 0.002_dp*x(1)*(y(2)*z(1) + y(1)*z(2))
          row = nbvar*((i + p/4)*plane + (j + mod(p/2, 2))*(nz + 1) + k + mod(p, 2))
          column = nbvar*((i + q/4)*plane + (j + mod(q/2, 2))*(nz + 1) + k + mod(q, 2))
          ! Friction at the wall, and the inflow imposed weakly.
          if (p == q .and. k == 0 .and. mod(p, 2) == 0) term = term + 0.01_dp
          if (i == 0 .and. max(p, q) < 4) term = term + wind*y(1)*z(1)
          do concurrent(r=1:nbvar, c=1:nbvar)
            a(row + r, column + c) = a(row + r, column + c) + term*merge(1.0_dp, 0.2_dp, r == c)
          end do
        end do
      end do
    end do
  end function

  subroutine solve_all(wind)
    real(dp), intent(in) :: wind
    real(dp), allocatable :: whole(:, :), own(:, :), an(:, :, :), unused(:), b(:), x(:), coord(:, :), advec(:, :), all_x(:)
    integer, allocatable :: ia(:), ja(:), neights(:), shared(:)
    type(dw_context) :: context
    integer :: i, k, low, high, idprecon, solver, stat
    character(60) :: what
    low = nbvar*first*plane + 1
    high = low + nbvar*npoin - 1
    allocate (whole, source=assembled(0, nx, wind))
    allocate (own, source=assembled(first, last, wind))
    call compress(own(low:high:nbvar, low:high:nbvar), ia, ja, unused)
    allocate (an(nbvar, nbvar, size(ja)), coord(3, npoin), advec(3, npoin), x(nbvar*npoin), all_x(nbvar*nodes))
    do i = 1, npoin
      do k = ia(i), ia(i + 1) - 1
        an(:, :, k) = transpose(own(low + nbvar*(i - 1):low + nbvar*i - 1, low + nbvar*(ja(k) - 1):low + nbvar*ja(k) - 1))
      end do
      coord(:, i) = [real(first + (i - 1)/plane, dp)/nx, 0.2_dp*mod((i - 1)/(nz + 1), ny + 1), height(mod(i - 1, nz + 1))]
      advec(:, i) = [1, 0, 0]
    end do
    allocate (b, source=matmul(whole, [(sin(0.1_dp*i), i=1, nbvar*nodes)]))
    allocate (neights, source=pack([rank - 1, rank + 1], [rank > 0, rank < ranks - 1]))
    allocate (shared, source=pack([(i, i=1, plane), (npoin - plane + i, i=1, plane)], &
      [spread(rank > 0, 1, plane), spread(rank < ranks - 1, 1, plane)]))
    call context%create(comm, npoin, neights, [(1 + k*plane, k=0, size(neights))], shared)
    call context%set_geometry(coord, advec)

    do solver = 1, merge(2, 4, wind > 0)
      do idprecon = DW_PC_AUTO, DW_PC_AMG
        ! CG needs a symmetric preconditioner.
        if (solver > 2 .and. any(idprecon == [DW_PC_BIDIAGONAL, DW_PC_COMPOSED])) cycle
        x = 0
        if (solver == 1) call dw_gmrpls(context, npoin, nbvar, idprecon, 5000, 200, eps, an, ja, ia, b(low:high), x, stat=stat)
        if (solver == 2) call dw_bcgpls(context, npoin, nbvar, idprecon, 5000, eps, an, ja, ia, b(low:high), x, stat=stat)
        if (solver == 3) call dw_cgrpls(context, npoin, nbvar, idprecon, 5000, eps, an, ja, ia, b(low:high), x, stat=stat)
        if (solver == 4) call dw_deflcg(context, npoin, nbvar, idprecon, 5000, eps, an, ja, ia, b(low:high), x, stat=stat)
        write (what, '(3(a, i0), a, f3.1)') 'solver ', solver, ', idprecon ', idprecon, ', nbvar ', nbvar, ', wind ', wind
        call check(stat == DW_OK, what)
        all_x = 0
        all_x(low:high) = x
        if (rank > 0) all_x(low:low + nbvar*plane - 1) = 0
        call world_sum(size(all_x), all_x)
        call check(norm2(b - matmul(whole, all_x)) <= 1.01_dp*eps*norm2(b), 'the residual of '//what)
      end do
    end do
    call context%destroy()
  end subroutine

end program
