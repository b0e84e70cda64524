! Whether the extents of an array agree with what the library is going to read.
!
! C sees only an address. An array may be longer than needed at its end, but room in any other place, as in
! u(3, n) for blocks of 2 or in p(0:n + 1, 0:n + 1), would shift the numbers. Such an array is withheld.
module downwind_shapes
  use downwind_c
  use downwind_arguments
  implicit none
  private
  public :: vector_form, vector_fits, vector_at, blocks_at, explain

  ! The vectors of a matrix on this rank.
  type :: vector_form
    integer(i8) :: length = 0, block = 1, ghosts = 0
    ! For a stencil: the cells in each direction, with the vectors' halo.
    integer(i8) :: grid(3) = 0
    ! The length of a vector with the coefficients' halo, where that is the wider one.
    integer(i8) :: padded = 0
  end type

contains

  logical function vector_fits(extents, form) result(fits)
    integer(i8), intent(in) :: extents(:)
    type(vector_form), intent(in) :: form
    integer(i8) :: total
    logical :: is_whole
    total = product(extents)
    is_whole = total == form%length .or. total == form%length + form%block*form%ghosts
    if (form%length == 0 .or. total < form%length .or. (total == form%padded .and. .not. is_whole)) then
      fits = form%length == 0
    else if (count(extents > 1) <= 1) then
      fits = .true.
    else if (form%grid(1) > 0) then
      fits = fits_grid(pack(extents, extents > 1), pack([form%block, form%grid], [form%block, form%grid] > 1))
    else if (is_whole) then
      fits = form%block == 1 .or. .not. has_components_last(pack(extents, extents > 1), form%block)
    else
      fits = is_only_longer(pack(extents, extents > 1), form)
    end if
  end function

  ! Directions may be merged into one, and the last may be longer.
  logical function fits_grid(extents, wanted) result(fits)
    integer(i8), intent(in) :: extents(:), wanted(:)
    integer :: i, j
    fits = .true.
    if (product(extents) == product(wanted) .and. size(extents) /= size(wanted)) return
    do i = 1, size(extents) - 1
      fits = fits .and. any([(product(wanted(:j)), j=1, size(wanted))] == product(extents(:i)))
    end do
  end function

  logical function has_components_last(extents, block)
    integer(i8), intent(in) :: extents(:), block
    has_components_last = extents(1) /= block .and. extents(size(extents)) == block
  end function

  ! Without a grid the right extents are unknown, so this looks for every other way in which the array could be meant.
  logical function is_only_longer(extents, form) result(is)
    integer(i8), intent(in) :: extents(:)
    type(vector_form), intent(in) :: form
    integer, parameter :: most_padding = 6
    integer(i8) :: length, rest
    integer :: first, padding
    first = merge(2, 1, extents(1) == form%block)
    length = form%length/merge(form%block, 1_i8, first == 2)
    is = first == size(extents) .or. extents(first) == length
    if (is) return
    rest = product(extents(first + 1:))
    ! It must end between two columns, whose length must not be more than a node's unknowns need.
    is = mod(length, product(extents(first:size(extents) - 1))) == 0 .and. mod(length, rest) /= 0 .and. &
      rest < form%length/form%block .and. (first == 2 .or. mod(extents(1), form%block) == 0)
    do padding = 1, most_padding
      is = is .and. product(max(extents(first:) - padding, 0_i8)) /= length
    end do
  end function

  ! The address of a vector, or null and the reason.
  type(c_ptr) function vector_at(name, vector, extents, form, why) result(address)
    character(*), intent(in) :: name
    real(dp), intent(in), target :: vector(*)
    integer(i8), intent(in) :: extents(:)
    type(vector_form), intent(in) :: form
    character(:), allocatable, intent(inout) :: why
    integer(i8) :: wanted(4)
    address = c_null_ptr
    if (vector_fits(extents, form)) then
      address = reals(vector, product(extents), form%length)
    else if (form%grid(1) > 0) then
      wanted = [merge(form%block, 0_i8, form%block > 1), form%grid]
      call explain(name, extents, pack(wanted, wanted > 0), why, 'pass a section, or give create_stencil a vector_halo')
    else
      wanted(:2) = [merge(form%block, 0_i8, form%block > 1), form%length/form%block]
      call explain(name, extents, pack(wanted(:2), wanted(:2) > 0), why, 'pass a section that holds only the unknowns')
      if (size(extents) == 2 .and. extents(size(extents)) == wanted(2)) call suggest_block_size(extents(1), why)
    end if
  end function

  ! The address of `needed` values in runs of `area`, or null and the reason. An array of exactly those values may have
  ! any shape, but for an(entry, column, row).
  type(c_ptr) function blocks_at(name, values, extents, area, needed, why) result(address)
    character(*), intent(in) :: name
    real(dp), intent(in), target :: values(*)
    integer(i8), intent(in) :: extents(:), area, needed
    character(:), allocatable, intent(inout) :: why
    integer(i8) :: own_area, block
    logical :: fits
    fits = size(extents) == 1 .or. product(extents(:size(extents) - 1)) == area
    if (product(extents) == needed) fits = fits .or. area <= 1 .or. extents(1) == 1 .or. product(extents(2:)) /= area
    address = reals(values, merge(product(extents), 0_i8, fits), needed)
    if (c_associated(address) .or. needed <= 0) return
    call explain(name, extents, pack([area, needed/max(area, 1_i8)], [area > 1, .true.]), why, &
      'each block must follow the last without a gap')
    own_area = product(extents(:size(extents) - 1))
    block = nint(sqrt(real(own_area, dp)), i8)
    if (block**2 == own_area .and. own_area /= area .and. size(extents) > 1) call suggest_block_size(block, why)
  end function

  subroutine suggest_block_size(block, why)
    integer(i8), intent(in) :: block
    character(:), allocatable, intent(inout) :: why
    character(20) :: number
    if (block < 1 .or. index(why, 'block_size') > 0) return
    write (number, '(i0)') block
    why = why//'; or, if a node has '//trim(number)//' unknowns, create the matrix with block_size='//trim(number)
  end subroutine

  ! Keeps the first reason of a call.
  subroutine explain(name, extents, wanted, why, remedy)
    character(*), intent(in) :: name, remedy
    integer(i8), intent(in) :: extents(:), wanted(:)
    character(:), allocatable, intent(inout) :: why
    if (allocated(why)) return
    why = name//' has the extents'
    call append(extents, why)
    why = why//' in place of'
    call append(wanted, why)
    if (product(extents) >= product(wanted)) why = why//'; '//remedy
  end subroutine

  subroutine append(extents, text)
    integer(i8), intent(in) :: extents(:)
    character(:), allocatable, intent(inout) :: text
    character(100) :: list
    write (list, '(*(i0, :, ", "))') extents
    text = text//' ('//trim(list)//')'
  end subroutine

end module
