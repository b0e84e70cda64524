  ! ---- Saddle points

  !> One block of a saddle point, in compressed rows. The result holds a copy of the arrays.
  type(dw_block) function new_block(n_columns, ia, ja, an) result(block)
    class(*), intent(in) :: n_columns
    integer(as4), intent(in), contiguous :: ia(:), ja(:)
    real(dp), intent(in), contiguous :: an(:)
    block%n_columns = long(n_columns)
    allocate (block%ia, source=ia)
    allocate (block%ja, source=ja)
    allocate (block%an, source=an)
  end function

  subroutine describe(block, described, entries)
    type(dw_block), intent(in), target :: block
    type(c_block), intent(out) :: described
    integer(i8), intent(out) :: entries
    integer(i8) :: n
    entries = 0
    described = c_block(-1, 0, c_null_ptr, c_null_ptr, c_null_ptr)
    if (.not. allocated(block%ia)) return
    n = max(size(block%ia, kind=i8) - 1, 0_i8)
    if (n > 0) entries = block%ia(n + 1) - 1_i8
    described = c_block(n, block%n_columns, shorts(block%ia, n, n), &
      shorts(block%ja, size(block%ja, kind=i8), entries), reals(block%an, size(block%an, kind=i8), entries))
  end subroutine

  !> The saddle-point matrix [F G; D C]. Its vectors hold the velocities, and then the pressures.
  subroutine create_saddle(self, f, g, d, c, layout, options, stat)
    class(dw_matrix), intent(inout) :: self
    type(dw_block), intent(in), target :: f, g, d
    type(dw_block), intent(in), optional, target :: c
    type(dw_layout), intent(in), optional :: layout
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    type(c_block), target :: blocks(4)
    integer(i8) :: entries(4)
    type(c_ptr) :: new, last
    integer(c_int) :: status
    call describe(f, blocks(1), entries(1))
    call describe(g, blocks(2), entries(2))
    call describe(d, blocks(3), entries(3))
    entries(4) = 0
    if (present(c)) call describe(c, blocks(4), entries(4))
    last = merge(c_loc(blocks(4)), c_null_ptr, present(c))
    status = c_matrix_create_saddle(handle_of(layout), base, c_loc(blocks(1)), c_loc(blocks(2)), c_loc(blocks(3)), &
      last, to_c(options), new)
    call adopt_matrix(self, status, new, layout, stat)
    if (status == DW_OK) self%entries = entries
  end subroutine

  !> New values for each block of a saddle point.
  subroutine update_saddle(self, f, g, d, c, stat)
    class(dw_matrix), intent(in) :: self
    real(dp), intent(in), contiguous, target :: f(:), g(:), d(:)
    real(dp), intent(in), contiguous, optional, target :: c(:)
    integer, intent(out), optional :: stat
    type(c_ptr) :: last
    last = c_null_ptr
    if (present(c)) last = reals(c, size(c, kind=i8), self%entries(4))
    call finish(c_matrix_update_saddle(self%handle, reals(f, size(f, kind=i8), self%entries(1)), &
      reals(g, size(g, kind=i8), self%entries(2)), reals(d, size(d, kind=i8), self%entries(3)), last), stat)
  end subroutine
