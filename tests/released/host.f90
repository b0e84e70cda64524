! A Fortran host of release 3df5952. In each form the matrix is tridiagonal (-1, 2, -1), and the solution 1, 2, 3, 4.
! It passes arguments both by position and by keyword, since a host may rely on either.
program released_host
  use downwind
  use downwind_alya
  implicit none
  integer, parameter :: ia(5) = [1, 3, 6, 9, 11], ja(10) = [1, 2, 1, 2, 3, 2, 3, 4, 3, 4]
  real(8), parameter :: an(10) = [2, -1, -1, 2, -1, -1, 2, -1, -1, 2], b(4) = [0, 0, 0, 5]
  real(8) :: x(4) = 0

  call forms()
  call handles()
  call kernels()
contains
  ! Clears x for the next solve.
  subroutine expect_solution(what)
    character(*), intent(in) :: what
    if (.not. all(abs(x - [1, 2, 3, 4]) < 1d-6)) then
      print *, what, x
      error stop 'a wrong solution'
    end if
    x = 0
  end subroutine

  subroutine solve_with(a, what)
    type(dw_matrix), intent(inout) :: a
    character(*), intent(in) :: what
    type(dw_solver) :: solver
    call solver%create(a)
    call solver%solve(b, x)
    call expect_solution(what)
    call solver%destroy()
    call a%destroy()
  end subroutine

  subroutine forms()
    real(8), target :: centre(4, 1) = 2, west(4, 1), east(4, 1), none(4, 1) = 0
    real(8), parameter :: minus(3) = -1, twos(4) = 2
    type(dw_matrix) :: a
    integer :: stat
    call a%create(int(ia, 8), int(ja, 8), reshape(an, [1, 1, 10]))
    call solve_with(a, 'blocks')
    call a%create(ia=ia, ja=ja, an=2*an, block_size=1, options='blocks=column-major', stat=stat)
    call a%update(an=an)
    call solve_with(a, 'CSR')
    call a%create_triplets(n_nodes=4, rows=[1, 1, 2, 2, 2, 3, 3, 3, 4, 4], columns=int(ja, 8), values=an)
    call solve_with(a, 'triplets')
    call a%create_elements(n_nodes=4_8, element_start=[1, 3, 5, 7], connectivity=[1, 2, 2, 3, 3, 4], &
      values=real([2, -1, -1, 1, 1, -1, -1, 1, 1, -1, -1, 2], 8))
    call solve_with(a, 'elements')
    call a%create_faces(n_cells=4, owner=[1, 2, 3], neighbour=[2, 3, 4], lower=minus, diagonal=3*twos, upper=minus)
    call a%update_faces(minus, twos, minus)
    call solve_with(a, 'faces')
    west(:, 1) = [0, 1, 1, 1]
    east(:, 1) = [1, 1, 1, 0]
    call a%create_stencil(cells=[4, 1], halo=0, vector_halo=0, options='neighbours=right', coefficients= &
      [dw_coefficients(centre), dw_coefficients(west), dw_coefficients(east), dw_coefficients(none), dw_coefficients(none)])
    call solve_with(a, 'stencil')
    call a%create_saddle(f=dw_block(3, [1, 3, 6, 8], ja(:7), an(:7)), g=dw_block(1, [1, 1, 1, 2], [1], [-1d0]), &
      d=dw_block(3, [1, 2], [3], [-1d0]), c=dw_block(1, [1, 2], [1], [2d0]))
    call solve_with(a, 'saddle point')
  end subroutine

  subroutine handles()
    type(dw_matrix) :: a
    type(dw_permutation) :: order
    type(dw_preconditioner) :: m
    type(dw_solver) :: solver
    real(8) :: y(4), several(4, 2)
    integer :: stat, inverse(4)
    call a%create(ia, ja, an)
    call a%set_geometry(coord=reshape(real([1, 0, 2, 0, 3, 0, 4, 0], 8), [2, 4]), veloc=spread([1d0, 0d0], 2, 4))
    call order%create_from(new_to_old=[4, 3, 2, 1])
    call order%get(old_to_new=inverse)
    if (any(inverse /= [4, 3, 2, 1])) error stop 'a wrong order'
    call m%create(a=a, pc='ilu', order=order)
    call m%apply(r=b, z=x)
    call a%multiply(x=x, y=y)
    call expect_solution('ILU')
    if (any(abs(y - b) > 1d-6)) error stop 'a wrong matrix'
    if (a%get_int('nodes') /= 4) error stop 'a wrong matrix'

    call solver%create(a=a, options='rtol=1e-10', preconditioner=m)
    several = 0
    call solver%solve_many(b=spread(b, 2, 2), x=several)
    x = several(:, 2)
    call expect_solution('several right-hand sides')
    call solver%create(a, 'method=cg pc=none max-iterations=1')
    call solver%solve(b=b, x=x, stat=stat)
    if (stat /= DW_MAX_ITERATIONS) error stop 'a wrong status'
    if (dw_status_name(stat) /= 'DW_MAX_ITERATIONS') error stop 'a wrong status'
    if (solver%iterations() /= 1) error stop 'a wrong report'
    if (abs(solver%residual() - 0.5d0) > 1d-12) error stop 'a wrong report'
    if (size(solver%history()) /= 2) error stop 'a wrong report'
    if (index(solver%configuration(), 'cg') == 0) error stop 'a wrong report'
    if (len(solver%report()) == 0) error stop 'no text'
    if (len(dw_last_error()) == 0) error stop 'no text'
    x = 0
    call solver%destroy()
    call m%destroy()
    call order%destroy()
    call a%destroy()
  end subroutine

  subroutine kernels()
    type(dw_context) :: context
    real(8) :: y(4)
    integer :: stat, permr(4), invpr(4), lgrou(4)
    procedure(dw_deflcg), pointer :: solve
    procedure(dw_linelet_numbering), pointer :: number
    call context%create_serial()
    call dw_gmrpls(context, 4, 1, DW_PC_DIAGONAL, 100, 10, 1d-10, an, ja, ia, b, x, .false., stat)
    call dw_bcsrax(context, 4, 1, an, ja, ia, x, y, .true., stat)
    if (stat /= DW_OK .or. any(abs(y - b) > 1d-6)) error stop 'a wrong product'
    call expect_solution('dw_gmrpls')
    call dw_bcgpls(context, 4, 1, DW_PC_AUTO, 100, 1d-10, an, ja, ia, b, x, .true., stat)
    call expect_solution('dw_bcgpls')
    call dw_cgrpls(context, 4, 1, DW_PC_NONE, 100, 1d-10, an, ja, ia, bb=b, xx=x, same_values=.true., stat=stat)
    call expect_solution('dw_cgrpls')
    call dw_deflcg(context, 4, 1, DW_PC_DIAGONAL, 100, 1d-10, an, ja, ia, b, x, [1, 1, 2, 2], .true., stat)
    call expect_solution('dw_deflcg')
    call dw_linelet_numbering(context, 4, 1, an, ja, ia, permr, invpr, lgrou, order='coupling')
    if (any(permr(invpr) /= [1, 2, 3, 4])) error stop 'a wrong numbering'
    solve => dw_deflcg
    call solve(context, 4_8, 1, DW_PC_NONE, 100, 1d-10, an, ja, ia, b, x, [1, 1, 2, 2])
    call expect_solution('a pointer to dw_deflcg')
    number => dw_linelet_numbering
    call number(context, 4, 1, an, ja, ia, permr, invpr, lgrou, 'given')
    if (any(permr /= [1, 2, 3, 4])) error stop 'a wrong numbering'
    call dw_linelet_setup(context, 4, 1, an, ja, ia, 'coupling')
    call dw_linelet_factor(context, 4, 1, an, ja, ia)
    call dw_linelet_solve(context, 4, 1, b, x)
    call expect_solution('dw_linelet_solve')
    call context%destroy()
  end subroutine
end program
