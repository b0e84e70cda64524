! On three ranks, as in Alya: a master whose mesh pointers are null and which skips the calls about the mesh, and two
! workers that share the middle node of a rod.
program master_mpi
  use checks
  use downwind_alya
  use world
  implicit none
  integer, parameter :: ip = int64
  integer(ip), pointer :: ia(:) => null(), ja(:) => null(), lgrou(:) => null(), permr(:) => null(), invpr(:) => null()
  integer(ip), pointer :: neights(:) => null(), bound_size(:) => null(), bound_perm(:) => null()
  real(dp), pointer :: an(:) => null(), bb(:) => null(), xx(:) => null(), yy(:) => null()
  real(dp), allocatable :: exact(:), coord(:, :), advec(:, :)
  type(dw_context) :: context
  integer(ip) :: npoin
  integer :: comm, rank, ranks, i

  call world_start(comm, rank, ranks)
  call check(ranks == 3, 'three ranks')
  npoin = 0
  if (rank > 0) call make_mesh()
  if (runs('geometry')) call skipping_the_geometry()
  if (runs('groups')) call null_groups()
  if (runs('count')) call another_count_on_one_rank()
  if (runs('interface')) call jacobi_on_the_interface()
  call context%destroy()
  call world_end()

contains

  ! Each element adds (2, -1; -1, 2).
  subroutine make_mesh()
    integer, parameter :: n = 9
    real(dp) :: dense(n, n)
    integer, allocatable :: rows(:), columns(:)
    real(dp), allocatable :: values(:)
    npoin = n
    dense = 0
    do i = 1, n - 1
      dense(i:i + 1, i:i + 1) = dense(i:i + 1, i:i + 1) + reshape([2, -1, -1, 2], [2, 2])
    end do
    call compress(dense, rows, columns, values)
    allocate (ia(n + 1), ja(size(columns)), an(size(values)), bb(n), xx(n), yy(n), lgrou(n), permr(n), invpr(n))
    allocate (neights(1), bound_size(2), bound_perm(1), exact(n), coord(1, n), advec(1, n))
    ia = rows
    ja = columns
    an = values
    neights = 3 - rank
    bound_size = [1, 2]
    bound_perm = merge(n, 1, rank == 1)
    lgrou = [(i + (rank - 1)*(n - 1), i=1, n)]
    coord(1, :) = real(lgrou, dp)
    advec(:, :) = -1
    exact(:) = sin(coord(1, :))
    bb = matmul(dense, exact)
  end subroutine

  subroutine start(options)
    character(*), intent(in), optional :: options
    logical, save :: is_assembled = .false.
    call context%create(comm, npoin, neights, bound_size, bound_perm, options)
    if (.not. is_assembled) call dw_assemble(context, npoin, 1_ip, bb)
    is_assembled = .true.
    if (rank > 0) xx = 0
  end subroutine

  subroutine skipping_the_geometry()
    call start()
    call dw_bcsrgs(context, npoin, 1_ip, an, ja, ia, bb, yy)
    if (rank > 0) call context%set_geometry(coord, advec)
    call dw_gmrpls(context, npoin, 1_ip, DW_PC_COMPOSED, 50, 20, 1e-10_dp, an, ja, ia, bb, xx, same_values=.true.)
    if (rank > 0) call check(near(xx, exact), 'a solve along the velocity')
    call dw_bcsrax(context, npoin, 1_ip, an, ja, ia, xx, yy)
    if (rank > 0) call check(near(yy, bb), 'a product')
    call dw_bcsrgs(context, npoin, 1_ip, an, ja, ia, bb, yy)
    if (rank == 2) call check(near([2*yy(npoin), 4*yy(2:npoin - 1) - yy(3:)], [bb(npoin), bb(2:npoin - 1)]), 'a sweep')
    call dw_linelet_numbering(context, npoin, 1_ip, an, ja, ia, permr, invpr)
    if (rank == 1) call check(all(permr == [(i, i=9, 1, -1)]) .and. all(invpr == permr), 'a numbering')
    call dw_linelet_setup(context, npoin, 1_ip, an, ja, ia, order='streamline')
    call dw_linelet_factor(context, npoin, 1_ip, an, ja, ia)
    call dw_linelet_solve(context, npoin, 1_ip, bb, yy)
    if (rank > 0) call check(near(4*yy(3:8) - yy(2:7) - yy(4:9), bb(3:8)), 'linelets')
  end subroutine

  subroutine null_groups()
    call start()
    call dw_deflcg(context, npoin, 1_ip, DW_PC_NONE, 1, 1e-10_dp, an, ja, ia, bb, xx, lgrou)
    if (rank > 0) call check(near(xx, exact), 'a group for each node solves at once')
  end subroutine

  ! Rank 1 owns the shared node, its last. Under interface=jacobi that node keeps only its diagonal, which sums to 4.
  subroutine jacobi_on_the_interface()
    logical :: is_alone(2)
    integer :: k
    do k = 1, 2
      if (k == 1) call start('Interface = Jacobi, rtol=1e-3')
      if (k == 2) call start('interface=jacobi interface=assembled')
      if (rank > 0) call context%set_geometry(coord, -advec)
      call dw_bcsrgs(context, npoin, 1_ip, an, ja, ia, bb, xx)
      call dw_linelet_setup(context, npoin, 1_ip, an, ja, ia, order='streamline')
      call dw_linelet_solve(context, npoin, 1_ip, bb, yy)
      if (rank /= 1) cycle
      is_alone = [near(4*xx(9:), bb(9:)), near(4*yy(9:), bb(9:))]
      call check(all(is_alone .eqv. k == 1), 'the shared node in a sweep and in a linelet')
      call check(near(4*xx(2:8) - xx(:7), bb(2:8)), 'the sweep inside')
      call check(near(4*yy(2:8) - yy(:7) - [yy(3:8), (k - 1)*yy(9)], bb(2:8)), 'the linelet inside')
    end do
  end subroutine

  subroutine another_count_on_one_rank()
    integer :: stat
    call start()
    call dw_bcsrax(context, npoin, 1_ip, an, ja, ia, bb, yy)
    call dw_bcsrax(context, npoin - merge(1, 0, rank == 2), 1_ip, an, ja, ia, bb, yy, same_values=.true., stat=stat)
    call check(stat == DW_ERROR_ARGUMENT, 'every rank hears of it')
  end subroutine

end program
