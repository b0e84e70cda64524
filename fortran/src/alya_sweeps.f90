  ! ---- Sweeps and linelets

  !> One Gauss-Seidel sweep along the flow, from zero: it solves (D + L) xx = bb.
  subroutine dw_bcsrgs(context, nbnodes, nbvar, an, ja, ia, bb, xx, same_values, stat)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    real(dp), intent(in), optional, target :: bb(*)
    real(dp), intent(inout), optional, target :: xx(*)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    integer :: status
    status = take(context, nbnodes, nbvar, address(an), indices_at(ja), indices_at(ia), same_values)
    if (status == DW_OK .and. .not. c_associated(context%sweep%handle)) call context%sweep%create(context%a, &
      'gauss-seidel(order='//trim(flow_order(context))//')'//context%interface, stat=status)
    if (status == DW_OK) status = c_preconditioner_apply(context%sweep%handle, address(bb), address(xx))
    call finish(int(status, c_int), stat)
  end subroutine

  !> Numbers the nodes along the flow, or in another `order`: `permr(old)` is new, `invpr(new)` is old, and
  !> `lgrou(old)` is the node's linelet.
  subroutine linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, same_values, stat)
    type(dw_context), intent(inout) :: context
    integer(as8), intent(in) :: nbnodes
    class(*), intent(in) :: nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    integer(as8), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    type(dw_permutation) :: permutation
    integer :: status
    status = take(context, nbnodes, nbvar, address(an), indices_at(ja), indices_at(ia), same_values)
    if (status == DW_OK .and. present(order)) call permutation%create(context%a, order, status)
    if (status == DW_OK .and. .not. present(order)) call permutation%create(context%a, flow_order(context), status)
    if (status == DW_OK .and. present(invpr)) call permutation%get(new_to_old=invpr, stat=status)
    if (status == DW_OK .and. present(permr)) call permutation%get(old_to_new=permr, stat=status)
    if (status == DW_OK .and. present(lgrou)) call permutation%get(line_of_node=lgrou, stat=status)
    call permutation%destroy()
    call finish(int(status, c_int), stat)
  end subroutine

  ! What `procedure(dw_linelet_numbering)` names, as for dw_deflcg.
  subroutine dw_linelet_numbering(context, nbnodes, nbvar, an, ja, ia, permr, invpr, lgrou, order, same_values, stat)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar
    real(dp), intent(in), target :: an(1, 1, 1, 1, 1, 1, 1, *)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    class(*), intent(inout), optional :: permr(:), invpr(:), lgrou(:)
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    integer(i8), allocatable :: new(:), old(:), line(:)
    if (present(permr)) allocate (new, source=widen(permr))
    if (present(invpr)) allocate (old, source=widen(invpr))
    if (present(lgrou)) allocate (line, source=widen(lgrou))
    call linelet_numbering(context, long(nbnodes), nbvar, an, ja, ia, new, old, line, order, same_values, stat)
    if (present(permr)) call store_each('permr', new, permr)
    if (present(invpr)) call store_each('invpr', old, invpr)
    if (present(lgrou)) call store_each('lgrou', line, lgrou)
  end subroutine

  subroutine store_each(name, numbers, list)
    character(*), intent(in) :: name
    integer(i8), intent(in) :: numbers(:)
    class(*), intent(inout) :: list(:)
    integer(i8) :: k
    do k = 1, size(numbers, kind=i8)
      call store(name, numbers(k), list(k))
    end do
  end subroutine

  integer(c_int) function find_linelets(self, order) result(status)
    type(dw_context), intent(inout) :: self
    character(*), intent(in), optional :: order
    type(dw_permutation) :: lines
    integer :: stat
    if (present(order)) then
      call lines%create(self%a, order, stat)
    else
      call lines%create(self%a, merge('anisotropy', 'coupling  ', self%has_coord), stat)
    end if
    if (stat == DW_OK) call self%linelets%create(self%a, 'line-jacobi'//self%interface, lines, stat)
    call lines%destroy()
    status = int(stat, c_int)
  end function

  !> Finds the linelets across stretched cells, or those of another `order`, and keeps them in the context.
  subroutine dw_linelet_setup(context, nbnodes, nbvar, an, ja, ia, order, same_values, stat)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    character(*), intent(in), optional :: order
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    integer(c_int) :: status
    status = take(context, nbnodes, nbvar, address(an), indices_at(ja), indices_at(ia), same_values)
    if (status == DW_OK) status = find_linelets(context, order)
    call finish(status, stat)
  end subroutine

  !> Factors the tridiagonal part of each linelet. It finds the linelets first, if the context has none.
  subroutine dw_linelet_factor(context, nbnodes, nbvar, an, ja, ia, same_values, stat)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    integer(c_int) :: status
    status = take(context, nbnodes, nbvar, address(an), indices_at(ja), indices_at(ia), same_values)
    if (status == DW_OK .and. .not. c_associated(context%linelets%handle)) status = find_linelets(context)
    if (status == DW_OK) status = c_preconditioner_set_up(context%linelets%handle)
    call finish(status, stat)
  end subroutine

  !> Solves along the linelets, for the matrix that the context was given last.
  subroutine dw_linelet_solve(context, nbnodes, nbvar, bb, xx, stat)
    type(dw_context), intent(in) :: context
    class(*), intent(in) :: nbnodes, nbvar
    real(dp), intent(in), optional :: bb(*)
    real(dp), intent(inout), optional :: xx(*)
    integer, intent(out), optional :: stat
    real(dp) :: none(0, 2)
    if (present(bb) .and. present(xx)) then
      call context%linelets%apply(bb(:long(nbnodes)*long(nbvar)), xx(:long(nbnodes)*long(nbvar)), stat)
    else
      call context%linelets%apply(none(:, 1), none(:, 2), stat)
    end if
  end subroutine
