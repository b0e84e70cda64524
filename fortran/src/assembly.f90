  ! ---- Direct assembly

  !> A matrix of zeros on the pattern of compressed rows. The host adds to it, and ends with `assemble`.
  subroutine create_pattern(self, ia, ja, block_size, layout, options, stat)
    class(dw_matrix), intent(inout) :: self
    integer(as4), intent(in), contiguous, target :: ia(:), ja(:)
    integer, intent(in), optional :: block_size
    type(dw_layout), intent(in), optional :: layout
    character(*), intent(in), optional :: options
    integer, intent(out), optional :: stat
    integer(i8) :: n, entries
    type(c_ptr) :: new
    integer(c_int) :: status
    n = max(size(ia, kind=i8) - 1, 0_i8)
    entries = 0
    if (n > 0) entries = ia(n + 1) - 1_i8
    status = c_matrix_create_pattern(handle_of(layout), n, block_of(block_size), base, shorts(ia, n, n), &
      shorts(ja, size(ja, kind=i8), entries), to_c(options), new)
    call adopt_matrix(self, status, new, layout, stat)
  end subroutine

  !> Sets every value to zero, to begin an assembly.
  subroutine zero(self, stat)
    class(dw_matrix), intent(in) :: self
    integer, intent(out), optional :: stat
    call finish(c_matrix_zero(self%handle), stat)
  end subroutine

  ! An element loop makes too many calls to ask the library each time.
  integer(i8) function known_block(self) result(b)
    class(dw_matrix), intent(in) :: self
    b = self%vectors%block
    if (self%vectors%length == 0) b = count_of(self, 'block-size')
  end function

  !> Adds one block to the entry in `row` and `column`.
  subroutine add_block(self, row, column, block, stat)
    class(dw_matrix), intent(in) :: self
    class(*), intent(in) :: row, column
    real(dp), intent(in), contiguous, target :: block(:, :)
    integer, intent(out), optional :: stat
    integer(i8) :: b, length
    b = known_block(self)
    length = size(block, kind=i8)
    if (size(block, 1) /= b .and. length /= b**2) length = 0
    call finish(c_matrix_add_block(self%handle, long(row), long(column), reals(block, length, b**2)), stat)
  end subroutine

  !> Adds one block of `values` to the entry in each of the `columns` of a `row`.
  subroutine add_row(self, row, columns, values, stat)
    class(dw_matrix), intent(in) :: self
    class(*), intent(in) :: row
    integer(as4), intent(in), contiguous, target :: columns(:)
    real(dp), intent(in), contiguous, target :: values(..)
    integer, intent(out), optional :: stat
    character(:), allocatable :: why
    integer(i8) :: n, area
    type(c_ptr) :: blocks
    n = size(columns, kind=i8)
    area = known_block(self)**2
    blocks = blocks_at('values', values, shape(values, i8), area, n*area, why)
    call finish(c_matrix_add_row(self%handle, long(row), short(n), shorts(columns, n, n), blocks), stat, why)
  end subroutine

  !> Adds an element matrix. Of rank 2, `values` is `(column, row)` over the element's unknowns, those of a node side by
  !> side; under `blocks=column-major` it is `(row, column)`. Of rank 1 or 3, it holds blocks as for `create_elements`.
  subroutine add_element(self, nodes, values, stat)
    class(dw_matrix), intent(in) :: self
    integer(as4), intent(in), contiguous, target :: nodes(:)
    real(dp), intent(in), contiguous, target :: values(..)
    integer, intent(out), optional :: stat
    real(dp), allocatable, target :: in_blocks(:)
    character(:), allocatable :: why
    integer(i8) :: n, b
    type(c_ptr) :: blocks
    n = size(nodes, kind=i8)
    b = known_block(self)
    if (size(shape(values)) /= 2) then
      blocks = blocks_at('values', values, shape(values, i8), b**2, (n*b)**2, why)
    else if (any(shape(values, i8) /= n*b)) then
      blocks = c_null_ptr
      call explain('values', shape(values, i8), [n*b, n*b], why, 'pass the section that this element fills')
    else if (b == 1) then
      blocks = reals(values, n**2, n**2)
    else
      allocate (in_blocks((n*b)**2))
      call cut_into_blocks(b, n, values, in_blocks)
      blocks = reals(in_blocks, (n*b)**2, 1_i8)
    end if
    call finish(c_matrix_add_element(self%handle, short(n), shorts(nodes, n, n), blocks), stat, why)
  end subroutine

  subroutine cut_into_blocks(b, n, by_unknowns, by_nodes)
    integer(i8), intent(in) :: b, n
    real(dp), intent(in) :: by_unknowns(b, n, b, n)
    real(dp), intent(out) :: by_nodes(b, b, n, n)
    integer(i8) :: k
    do k = 1, n
      by_nodes(:, :, k, :) = by_unknowns(:, k, :, :)
    end do
  end subroutine

  !> Ends an assembly, and sums the blocks of shared nodes.
  subroutine assemble_matrix(self, stat)
    class(dw_matrix), intent(in) :: self
    integer, intent(out), optional :: stat
    call finish(c_matrix_assemble(self%handle), stat)
  end subroutine
