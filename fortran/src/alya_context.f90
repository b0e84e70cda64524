  ! ---- The context, and the host's matrix

  !> Makes the layout. Neighbour k is rank `neights(k)`, and shares `bound_perm(bound_size(k):bound_size(k + 1) - 1)`.
  !> A rank with no nodes needs no lists. `options` are added to those of every solver. Of them,
  !> `interface=jacobi` also holds for the sweep and the linelets.
  subroutine create(self, comm, npoin, neights, bound_size, bound_perm, options, stat)
    class(dw_context), intent(inout) :: self
    class(*), intent(in) :: comm
    integer(as8), intent(in) :: npoin
    integer(as8), intent(in), optional :: neights(:), bound_size(:), bound_perm(:)
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(i8) :: none(0)
    integer :: status
    call self%create_serial(options)
    if (present(neights) .and. present(bound_size) .and. present(bound_perm)) then
      call self%layout%create_neighbours(comm, npoin, neights, bound_size, bound_perm, status)
    else if (present(neights) .and. npoin > 0) then
      ! Neighbours without their lists are refused.
      call self%layout%create_neighbours(comm, npoin, neights, none, none, status)
    else
      call self%layout%create_neighbours(comm, npoin, none, none, none, status)
    end if
    if (status == DW_OK) call self%ranks%create_neighbours(comm, 1, none, none, none, status)
    call finish(int(status, c_int), stat)
  end subroutine

  !> In place of `create`, for a run without MPI.
  subroutine create_serial(self, options)
    class(dw_context), intent(inout) :: self
    character(*), intent(in), optional :: options
    call self%destroy()
    self%interface = ''
    if (.not. present(options)) return
    self%options = trim(options)
    if (asks_for_jacobi(options)) self%interface = ' interface=jacobi'
  end subroutine

  ! As in all options, blanks round the sign and case do not matter, and the last setting wins.
  logical function asks_for_jacobi(options)
    character(*), intent(in) :: options
    character(len(options)) :: plain
    integer :: k, length, code
    plain = ''
    length = 0
    do k = 1, len(options)
      code = iachar(options(k:k))
      if (code <= iachar(' ')) cycle
      length = length + 1
      plain(length:length) = achar(code + merge(32, 0, code >= iachar('A') .and. code <= iachar('Z')))
    end do
    asks_for_jacobi = index(plain, 'interface=jacobi', back=.true.) > index(plain, 'interface=assembled', back=.true.)
  end function

  !> Makes linelets follow the mesh and the flow, from the next kernel on. `coord` and `advec` are `(ndime, npoin)`.
  !> This call is not collective, and a master may skip it.
  subroutine keep_geometry(self, coord, advec)
    class(dw_context), intent(inout) :: self
    real(dp), intent(in), optional :: coord(:, :), advec(:, :)
    if (present(coord)) self%coord = coord
    if (present(advec)) self%advec = advec
    self%has_news = .true.
  end subroutine

  subroutine forget_matrix(self)
    type(dw_context), intent(inout) :: self
    integer :: k
    do k = 1, size(self%solvers)
      call self%solvers(k)%solver%destroy()
      self%solvers(k)%method = ''
    end do
    self%last%handle = c_null_ptr
    call self%sweep%destroy()
    call self%linelets%destroy()
    call self%a%destroy()
    self%nbvar = 0
    self%has_coord = .false.
    self%has_advec = .false.
    self%has_groups = .false.
    self%has_news = allocated(self%coord) .or. allocated(self%advec)
  end subroutine

  !> Releases all that the context holds.
  subroutine destroy(self)
    class(dw_context), intent(inout) :: self
    if (allocated(self%options)) deallocate (self%options)
    if (allocated(self%coord)) deallocate (self%coord)
    if (allocated(self%advec)) deallocate (self%advec)
    call forget_matrix(self)
    call self%layout%destroy()
    call self%ranks%destroy()
  end subroutine

  ! Whether `mine` holds on any rank. Should the vote fail, so does the collective call that follows it.
  logical function on_any_rank(self, mine) result(holds)
    type(dw_context), intent(in) :: self
    logical, intent(in) :: mine
    integer :: ignored
    holds = mine
    if (c_associated(self%ranks%handle)) holds = self%ranks%dot([merge(1.0_dp, 0.0_dp, mine)], [1.0_dp], 1, ignored) > 0
  end function

  ! These give null for a null pointer.
  type(c_ptr) function address(array)
    real(dp), intent(in), optional, target :: array(*)
    address = c_null_ptr
    if (present(array)) address = c_loc(array)
  end function

  type(c_ptr) function values_at(array) result(first)
    real(dp), intent(in), optional, target :: array(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: array
    first = c_null_ptr
    if (present(array)) first = c_loc(array)
  end function

  type(c_ptr) function indices_at(array) result(first)
    integer, intent(in), optional, target :: array(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: array
    first = c_null_ptr
    if (present(array)) first = c_loc(array)
  end function

  ! The array that starts at an element, for a dummy argument of assumed size.
  subroutine point_from(element, array)
    real(dp), intent(in), target :: element
    real(dp), intent(out), pointer, contiguous :: array(:)
    type(c_ptr) :: first
    first = c_loc(element)
    call c_f_pointer(first, array, [1])
  end subroutine

  ! Copies indices of either kind, up to the first that is not from 1 to `most`; the library refuses that one. Indices
  ! count from 1 and fit 4 bytes, so their first 8 bytes are one such index only if they are of the 8-byte kind.
  subroutine copy_indices(from, most, indices)
    type(c_ptr), intent(in) :: from
    integer(i8), intent(in) :: most
    integer(i4), intent(out) :: indices(:)
    integer(i4), pointer :: words(:)
    integer(i8) :: k, first
    logical :: is_wide
    indices = 0
    if (size(indices) == 0 .or. .not. c_associated(from)) return
    call c_f_pointer(from, words, [2*size(indices, kind=i8)])
    is_wide = words(1) == 0 .and. transfer(1_i8, 0_i4) == 0
    if (size(indices) > 1) then
      first = transfer(words(:2), first)
      is_wide = first >= 1 .and. first <= huge(words)
    end if
    do k = 1, size(indices, kind=i8)
      indices(k) = words(k)
      if (is_wide) indices(k) = short(transfer([words(2*k - 1), words(2*k)], first))
      if (indices(k) < 1 .or. indices(k) > most) exit
    end do
  end subroutine

  integer(c_int) function create_matrix(self, nodes, nbvar, an, ja, ia) result(status)
    type(dw_context), intent(inout) :: self
    integer(i8), intent(in) :: nodes, nbvar
    type(c_ptr), intent(in) :: an, ja, ia
    integer(i4), allocatable, target :: rows(:), columns(:)
    integer(i8) :: n, entries
    call forget_matrix(self)
    n = max(nodes, 0_i8)
    allocate (rows(n + 1), source=1_i4)
    if (n > 0) call copy_indices(ia, huge(rows) - 1_i8, rows)
    ! Offsets that the library will refuse do not measure `ja`.
    entries = 0
    if (rows(1) == 1 .and. all(rows(2:) >= rows(:n)) .and. all(rows < huge(rows))) entries = rows(n + 1) - 1
    allocate (columns(entries + 1), source=0_i4)
    call copy_indices(ja, n, columns(:entries))
    status = c_matrix_create_csr(self%layout%handle, nodes, short(nbvar), 1_c_int, c_loc(rows), c_loc(columns), an, &
      c_null_char, self%a%handle)
    self%nbvar = nbvar
  end function

  ! Gives the library the host's matrix, and any new geometry.
  integer(c_int) function take(self, nbnodes, nbvar, an, ja, ia, same_values) result(status)
    type(dw_context), intent(inout) :: self
    class(*), intent(in) :: nbnodes, nbvar
    type(c_ptr), intent(in) :: an, ja, ia
    logical, intent(in), optional :: same_values
    logical :: is_same, fits
    if (self%nbvar /= long(nbvar) .or. .not. c_associated(self%a%handle)) then
      status = create_matrix(self, long(nbnodes), long(nbvar), an, ja, ia)
      if (status == DW_OK) status = pass_geometry(self)
      return
    end if
    ! Another count of nodes is another pattern, and is refused.
    fits = self%a%get_int('nodes') == long(nbnodes)
    is_same = .false.
    if (present(same_values)) is_same = same_values
    status = DW_OK
    if (on_any_rank(self, self%has_news .or. .not. fits)) then
      if (on_any_rank(self, .not. fits)) is_same = .false.
      status = pass_geometry(self)
    end if
    if (status == DW_OK .and. .not. is_same) status = c_matrix_update_values(self%a%handle, merge(an, c_null_ptr, fits))
  end function

  ! A master has made no call about the mesh, so it learns here what the other ranks have.
  integer(c_int) function pass_geometry(self) result(status)
    type(dw_context), intent(inout) :: self
    real(dp), allocatable :: none(:, :)
    logical :: has_nodes, has_coord, has_advec
    integer :: stat
    has_nodes = self%a%get_int('nodes') > 0
    has_coord = on_any_rank(self, has_nodes .and. allocated(self%coord))
    has_advec = on_any_rank(self, has_nodes .and. allocated(self%advec))
    stat = DW_OK
    if (has_coord .or. has_advec) then
      if (has_nodes) call self%a%set_geometry(self%coord, self%advec, stat)
      if (.not. has_nodes) call self%a%set_geometry(none, stat=stat)
    end if
    status = int(stat, c_int)
    if (status /= DW_OK) return
    if (has_advec .neqv. self%has_advec) call self%sweep%destroy()
    self%has_coord = has_coord
    self%has_advec = has_advec
    self%has_news = .false.
  end function

  character(10) function flow_order(self)
    type(dw_context), intent(in) :: self
    flow_order = merge('streamline', 'downwind  ', self%has_advec)
  end function

  !> yy = A xx, summed over the interface.
  subroutine dw_bcsrax(context, nbnodes, nbvar, an, ja, ia, xx, yy, same_values, stat)
    type(dw_context), intent(inout) :: context
    class(*), intent(in) :: nbnodes, nbvar
    real(dp), intent(in), optional, target :: an(*)
    integer, intent(in), optional, target :: ja(*), ia(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: ja, ia
    real(dp), intent(in), optional, target :: xx(*)
    real(dp), intent(inout), optional, target :: yy(*)
    logical, intent(in), optional :: same_values
    integer, intent(out), optional :: stat
    integer(c_int) :: status
    status = take(context, nbnodes, nbvar, address(an), indices_at(ja), indices_at(ia), same_values)
    if (status == DW_OK) status = c_matrix_multiply(context%a%handle, address(xx), address(yy))
    call finish(status, stat)
  end subroutine

  !> Sums `xx` over the interface.
  subroutine dw_assemble(context, nbnodes, nbvar, xx, stat)
    type(dw_context), intent(in) :: context
    class(*), intent(in) :: nbnodes, nbvar
    real(dp), intent(inout), optional :: xx(*)
    integer, intent(out), optional :: stat
    real(dp) :: none(0)
    if (.not. c_associated(context%layout%handle)) then
      call finish(0_c_int, stat)
    else if (present(xx)) then
      call context%layout%assemble(xx(:long(nbnodes)*long(nbvar)), int(long(nbvar)), stat)
    else
      call context%layout%assemble(none, int(long(nbvar)), stat)
    end if
  end subroutine
