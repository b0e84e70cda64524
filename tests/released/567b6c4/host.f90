! What release 567b6c4 added for a Fortran host. The matrix is tridiagonal (-1, 2, -1), and the solution 1, 2, 3, 4.
module counted_solvers
  use downwind
  implicit none
  integer :: changes = 0

  type, extends(dw_solver) :: counted_solver
  contains
    procedure :: set_options
  end type
contains
  subroutine set_options(self, options, stat)
    class(counted_solver), intent(in) :: self
    character(*), intent(in) :: options
    integer, intent(out), optional :: stat
    changes = changes + 1
    call self%dw_solver%set_options(options, stat)
  end subroutine
end module

program released_host
  use counted_solvers
  use downwind
  use downwind_alya
  implicit none
  integer, parameter :: ia(5) = [1, 3, 6, 9, 11], ja(10) = [1, 2, 1, 2, 3, 2, 3, 4, 3, 4]
  real(8), parameter :: an(10) = [2, -1, -1, 2, -1, -1, 2, -1, -1, 2], b(4) = [0, 0, 0, 5]

  call assembly()
  call kinds_and_ranks()
  call new_options_and_norms()
  call outputs_of_kernels()
  call arrays_of_kernels()
  call ranks_of_generic_kernels()
  call master_with_blocks()
contains
  subroutine expect_solution(x, what)
    real(8), intent(in) :: x(4)
    character(*), intent(in) :: what
    if (all(abs(x - [1, 2, 3, 4]) < 1d-5)) return
    print *, what, x
    error stop 'a wrong solution'
  end subroutine

  ! In single precision, with vectors of rank 3.
  subroutine solve_with(a, what)
    type(dw_matrix), intent(inout) :: a
    character(*), intent(in) :: what
    type(dw_solver) :: solver
    real(4) :: x(2, 1, 2)
    x = 0
    call solver%create(a)
    call solver%solve(b=reshape(real(b, 4), shape(x)), x=x)
    call expect_solution(real([x], 8), what)
    call solver%destroy()
    call a%destroy()
  end subroutine

  subroutine assembly()
    type(dw_matrix) :: a
    type(dw_layout) :: none
    integer :: stat
    call a%create_pattern(ia, ja)
    call a%zero()
    call a%add_element([1, 2], reshape([1d0, -1d0, -1d0, 1d0], [2, 2]))
    call a%add_element(nodes=[2_8, 3_8], values=[1d0, -1d0, -1d0, 1d0], stat=stat)
    call a%add_element([3, 4], reshape([1.0, -1.0, -1.0, 1.0], [1, 1, 4]))
    call a%add_row(1, [1], [1d0])
    call a%add_row(row=4_8, columns=[4_8], values=[1.0], stat=stat)
    call a%assemble()
    call solve_with(a, 'rows and elements')
    call none%set_local_checks(local=.true., stat=stat)
    if (stat /= DW_ERROR_ARGUMENT) error stop 'a wrong status'
  end subroutine

  subroutine kinds_and_ranks()
    real(4), target :: centre(0:5, 0:2) = 2, west(0:5, 0:2) = 0, east(0:5, 0:2) = 0, none(0:5, 0:2) = 0
    real(4), parameter :: minus(3) = -1, twos(4) = 2
    real(4) :: points(3), weights(3)
    type(dw_matrix) :: a
    call a%create(ia, ja, reshape(real(2*an, 4), [1, 10]))
    call a%update(reshape(an, [1, 10]))
    call solve_with(a, 'values of rank 2')
    call a%create_faces(4, int([1, 2, 3], 2), int([2, 3, 4], 2), minus, twos, minus)
    call solve_with(a, 'indices of 2 bytes')
    west(2:4, 1) = -1
    east(1:3, 1) = -1
    call a%create_stencil([4, 1], [dw_coefficients(centre), dw_coefficients(west), dw_coefficients(east), &
      dw_coefficients(none), dw_coefficients(none)], options='halo=1')
    call solve_with(a, 'a halo in the options')
    call dw_spectral_points(2, points, weights)
    if (any(abs(points - [-1, 0, 1]) + abs(3*weights - [1, 4, 1]) > 1e-6)) error stop 'wrong points'
  end subroutine

  subroutine new_options_and_norms()
    type(dw_matrix) :: a
    type(counted_solver) :: solver
    real(8) :: x(4)
    integer :: stat
    x = 0
    call a%create(ia, ja, an)
    call solver%create(a, 'method=cg pc=none max-iterations=1')
    call solver%solve(b, x, stat)
    if (abs(solver%initial_norm() - 5) > 1d-12) error stop 'a wrong report'
    if (abs(solver%final_norm() - 2.5d0) > 1d-12) error stop 'a wrong report'
    call solver%set_options(options='max-iterations=10', stat=stat)
    call solver%solve(b, x)
    call expect_solution(x, 'new options')
    if (changes /= 1) error stop 'a binding that is not overridden'
    call solver%destroy()
    call a%destroy()
  end subroutine

  ! Each of these methods is exact in one step under ILU.
  subroutine outputs_of_kernels()
    type(dw_context) :: context
    real(8) :: x(4, 4), first(4), last(4)
    integer :: stat, steps(3)
    integer(8) :: long_steps
    x = 0
    call context%create_serial('interface=jacobi')
    call dw_gmrpls(context, 4, 1, DW_PC_ILU, 9, 9, 1d-10, an, ja, ia, b, x(:, 1), .false., stat, steps(1), first(1), last(1))
    call dw_bcgpls(context, 4, 1, DW_PC_ILU, 9, 1d-10, an, ja, ia, b, x(:, 2), .true., stat, steps(2), first(2), last(2))
    call dw_deflcg(context, 4, 1, DW_PC_ILU, 9, 1d-10, an, ja, ia, b, x(:, 3), [0, 0, 1, 1], .true., stat, steps(3), &
      first(3), last(3))
    call dw_cgrpls(context, 4, 1, DW_PC_ILU, 9, 1d-10, an, ja, ia, b, x(:, 4), iterations=long_steps, &
      initial_residual=first(4), final_residual=last(4))
    call expect_solution(sum(x, 2)/4, 'kernels with outputs')
    if (any(steps /= 1) .or. long_steps /= 1) error stop 'wrong iterations'
    if (any(abs(first - 1) > 1d-12) .or. any(last > 1d-10)) error stop 'wrong residuals'
    call context%destroy()
  end subroutine

  subroutine arrays_of_kernels()
    type :: node
      real(8) :: x = 0
      integer :: group = 1, new = 0
      integer(8) :: old = 0
    end type
    type(node) :: nodes(4)
    type(dw_context) :: context
    real(8) :: work(8), field(1, 4)
    real(8), pointer :: no_values(:), no_b(:), no_x(:)
    integer(8), pointer :: no_indices(:)
    call context%create_serial()
    call dw_deflcg(context, 4, 1, DW_PC_NONE, 9, 1d-10, an, ja, ia, b, nodes%x, nodes%group)
    call expect_solution(nodes%x, 'components')
    call dw_linelet_numbering(context, 4, 1, reshape(an, [1, 1, 10]), ja, ia, permr=nodes%new, invpr=nodes%old)
    if (any(nodes(nodes%old)%new /= [1, 2, 3, 4])) error stop 'a wrong numbering'
    work = [0*b, b]
    field = 0
    call dw_deflcg(context, 4, 1, DW_PC_NONE, 9, 1d-10, reshape(an, [1, 1, 10]), ja, ia, work(5), field)
    call expect_solution(field, 'a first element, and other ranks')
    nullify (no_values, no_b, no_x, no_indices)
    call context%create_serial()
    call dw_deflcg(context, 0_8, 1, DW_PC_NONE, 9, 1d-10, no_values, no_indices, no_indices, no_b, no_x, no_indices)
    call context%destroy()
  end subroutine

  subroutine ranks_of_generic_kernels()
    type(dw_context) :: context
    real(8) :: x4(1, 2, 1, 2), x7(1, 1, 1, 1, 1, 2, 2), x2(1, 4)
    integer :: new(4)
    integer(2) :: short_old(4)
    integer(1) :: tiny_new(4)
    x4 = 0
    x7 = 0
    x2 = 0
    call context%create_serial()
    call dw_deflcg(context, 4, 1, DW_PC_NONE, 9, 1d-10, reshape(an, [1, 1, 2, 5]), ja, ia, reshape(b, shape(x4)), x4)
    call expect_solution(x4, 'rank 4')
    call dw_deflcg(context, 4, 1, DW_PC_NONE, 9, 1d-10, reshape(an, [1, 1, 1, 1, 10]), ja, ia, b, x7)
    call expect_solution(x7, 'ranks 5 and 7')
    call dw_deflcg(context, 4, 1, DW_PC_NONE, 9, 1d-10, reshape(an, [1, 1, 10]), ja, ia, b, x2, int([1, 1, 2, 2], 2))
    call expect_solution(x2, 'groups of 2 bytes')
    call dw_linelet_numbering(context, 4, 1, reshape(an, [1, 1, 2, 5]), ja, ia, new)
    call dw_linelet_numbering(context, 4, 1, reshape(an, [1, 1, 10]), ja, ia, invpr=short_old)
    call dw_linelet_numbering(context, 4, 1, reshape(an, [1, 10]), ja, ia, tiny_new)
    if (any(new(short_old) /= [1, 2, 3, 4]) .or. any(tiny_new /= new)) error stop 'a wrong numbering'
    call context%destroy()
  end subroutine

  subroutine master_with_blocks()
    type(dw_context) :: context
    real(8), pointer :: no_blocks(:, :, :), no_b(:), no_x(:)
    integer(8), pointer :: no_indices(:)
    real(8) :: empty(2, 0), empty_blocks(2, 2, 0)
    nullify (no_blocks, no_b, no_x, no_indices)
    call context%create_serial()
    call dw_deflcg(context, 0_8, 2, DW_PC_NONE, 9, 1d-10, no_blocks, no_indices, no_indices, no_b, no_x, no_indices)
    call dw_deflcg(context, 0_8, 2, DW_PC_NONE, 9, 1d-10, no_blocks, no_indices, no_indices, no_b, empty, no_indices)
    call dw_linelet_numbering(context, 0_8, 2, empty_blocks, no_indices, no_indices, no_indices)
    call context%destroy()
  end subroutine
end program
