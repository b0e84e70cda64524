  ! ---- Permutations

  subroutine adopt_permutation(self, status, new, nodes, stat)
    class(dw_permutation), intent(inout) :: self
    integer(c_int), intent(in) :: status
    type(c_ptr), intent(in) :: new
    integer(i8), intent(in) :: nodes
    integer, intent(out), optional :: stat
    if (status == DW_OK) then
      call self%destroy()
      self%handle = new
      self%nodes = nodes
    end if
    call finish(status, stat)
  end subroutine

  !> The order that `order` names, by default `downwind`, for the matrix as it is now.
  subroutine create_permutation(self, a, order, stat)
    class(dw_permutation), intent(inout) :: self
    type(dw_matrix), intent(in) :: a
    character(*), intent(in), optional :: order
    integer, intent(out), optional :: stat
    integer(i8) :: nodes
    type(c_ptr) :: new
    integer(c_int) :: status
    nodes = count_of(a, 'nodes')
    status = c_permutation_create(a%handle, to_c(order), new)
    call adopt_permutation(self, status, new, nodes, stat)
  end subroutine

  !> The host's own order. Consecutive nodes with the same label in `line_of_node` form a line.
  subroutine create_from(self, new_to_old, line_of_node, stat)
    class(dw_permutation), intent(inout) :: self
    integer(as8), intent(in), contiguous, target :: new_to_old(:)
    integer(as8), intent(in), contiguous, target, optional :: line_of_node(:)
    integer, intent(out), optional :: stat
    integer(i8) :: n
    type(c_ptr) :: new, arrays(2)
    integer(c_int) :: status
    n = size(new_to_old, kind=i8)
    arrays = [longs(new_to_old, n, n), c_null_ptr]
    if (present(line_of_node)) arrays = [longs(new_to_old, min(size(line_of_node, kind=i8), n), n), &
      longs(line_of_node, size(line_of_node, kind=i8), n)]
    status = c_permutation_create_from(n, base, arrays(1), arrays(2), new)
    call adopt_permutation(self, status, new, n, stat)
  end subroutine

  !> Fills each array that is present, with a number for each node. `line_of_node` is in the old numbering.
  subroutine get(self, new_to_old, old_to_new, line_of_node, stat)
    class(dw_permutation), intent(in) :: self
    integer(as8), intent(inout), contiguous, target, optional :: new_to_old(:), old_to_new(:), line_of_node(:)
    integer, intent(out), optional :: stat
    type(c_ptr) :: arrays(3)
    integer(i8) :: n
    n = self%nodes
    arrays = c_null_ptr
    if (present(new_to_old)) arrays(1) = longs(new_to_old, size(new_to_old, kind=i8), n)
    if (present(old_to_new)) arrays(2) = longs(old_to_new, size(old_to_new, kind=i8), n)
    if (present(line_of_node)) arrays(3) = longs(line_of_node, size(line_of_node, kind=i8), n)
    if (n > 0 .and. any([present(new_to_old), present(old_to_new), present(line_of_node)] .neqv. &
      [c_associated(arrays(1)), c_associated(arrays(2)), c_associated(arrays(3))])) then
      ! Has the library say that an array is too short.
      call finish(c_permutation_apply(self%handle, 1_c_int, 0_c_int, c_null_ptr), stat)
    else
      call finish(c_permutation_get(self%handle, base, arrays(1), arrays(2), arrays(3)), stat)
    end if
  end subroutine

  !> The graph of the lines, for a partitioner. Lines and offsets count from 1, and lines count on through the ranks
  !> from this rank's `first`.
  subroutine line_graph(self, a, sizes, start, neighbours, weights, first, stat)
    class(dw_permutation), intent(in) :: self
    type(dw_matrix), intent(in) :: a
    integer(i8), allocatable, target, intent(out) :: sizes(:), start(:), neighbours(:), weights(:)
    integer(i8), intent(out), optional :: first
    integer, intent(out), optional :: stat
    integer(i8), target :: n(3)
    integer(c_int) :: status
    status = c_permutation_line_graph(self%handle, a%handle, c_loc(n), c_null_ptr, c_null_ptr, c_null_ptr, c_null_ptr)
    if (status == DW_OK) then
      allocate (sizes(n(2)), start(n(2) + 1), neighbours(n(3)), weights(n(3)), source=0_i8)
      status = c_permutation_line_graph(self%handle, a%handle, c_loc(n), longs(sizes, n(2), n(2)), c_loc(start), &
        longs(neighbours, n(3), n(3)), longs(weights, n(3), n(3)))
      start(:) = start + 1
      neighbours(:) = neighbours + 1
      if (present(first)) first = n(1) + 1
    end if
    call finish(status, stat)
  end subroutine

  !> Moves a vector to the new numbering, or with `inverse=.true.` back to the old one.
  subroutine permute(self, v, block_size, inverse, stat)
    class(dw_permutation), intent(in) :: self
    real(dp), intent(inout), contiguous, target :: v(:)
    integer, intent(in), optional :: block_size
    logical, intent(in), optional :: inverse
    integer, intent(out), optional :: stat
    integer(c_int) :: b, back
    b = block_of(block_size)
    back = 0
    if (present(inverse)) back = merge(1_c_int, 0_c_int, inverse)
    call finish(c_permutation_apply(self%handle, b, back, reals(v, size(v, kind=i8), b*self%nodes)), stat)
  end subroutine

  !> Renumbers compressed rows in place, and sorts each row.
  subroutine apply_csr(self, ia, ja, an, block_size, stat)
    class(dw_permutation), intent(in) :: self
    integer(i4), intent(inout), contiguous, target :: ia(:), ja(:)
    real(dp), intent(inout), contiguous, target :: an(:)
    integer, intent(in), optional :: block_size
    integer, intent(out), optional :: stat
    integer(i8) :: entries
    entries = 0
    if (size(ia) > self%nodes) entries = ia(self%nodes + 1) - 1_i8
    call finish(c_permutation_apply_csr(self%handle, block_of(block_size), base, &
      shorts(ia, size(ia, kind=i8), self%nodes + 1), shorts(ja, size(ja, kind=i8), entries), &
      reals(an, size(an, kind=i8), entries*area_of(block_size))), stat)
  end subroutine

  subroutine apply_csr64(self, ia, ja, an, block_size, stat)
    class(dw_permutation), intent(in) :: self
    integer(i8), intent(inout), contiguous, target :: ia(:), ja(:)
    real(dp), intent(inout), contiguous, target :: an(:)
    integer, intent(in), optional :: block_size
    integer, intent(out), optional :: stat
    integer(i8) :: entries
    entries = 0
    if (size(ia) > self%nodes) entries = short(ia(self%nodes + 1)) - 1_i8
    call finish(c_permutation_apply_csr64(self%handle, block_of(block_size), base, &
      longs(ia, size(ia, kind=i8), self%nodes + 1), longs(ja, size(ja, kind=i8), entries), &
      reals(an, size(an, kind=i8), entries*area_of(block_size))), stat)
  end subroutine

  !> Releases the permutation.
  subroutine destroy_permutation(self, stat)
    class(dw_permutation), intent(inout) :: self
    integer, intent(out), optional :: stat
    call finish(c_permutation_destroy(self%handle), stat)
  end subroutine
