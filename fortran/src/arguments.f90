! From Fortran's kinds and text to those of C, and from a status back to the host.
module downwind_arguments
  use downwind_c
  implicit none

  integer, parameter :: sp = c_float, dp = c_double, i1 = c_int8_t, i2 = c_int16_t, i4 = c_int32_t, i8 = c_int64_t
  ! The kinds into which a host's integers are converted.
  integer, parameter :: as4 = i4, as8 = i8

  ! What Fortran adds to one message of the library. Each thread's message has an address of its own, so a thread never
  ! reads the remark of another; of two threads that fail at once, one may lose its remark.
  type(c_ptr), private :: remarked = c_null_ptr
  character(400), private :: remark = ''

  ! gfortran hands a component such as faces%owner to a class(*) array without its offset, so no such array is public.
  ! These take what a typed argument has already made contiguous.
  interface narrow
    module procedure narrow_1, narrow_2, narrow_3
  end interface

  interface double
    module procedure double_1, double_2, double_3
  end interface

  interface
    integer(c_size_t) function c_strlen(text) bind(c, name='strlen')
      import
      type(c_ptr), value :: text
    end function
  end interface

contains

  ! gfortran keeps the length of a function's character(:) result in static storage, which threads would share. So this
  ! is a subroutine, and to_c gives an array.
  subroutine from_c(pointer, text)
    type(c_ptr), intent(in) :: pointer
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: k
    call c_f_pointer(pointer, letters, [c_strlen(pointer)])
    allocate (character(size(letters)) :: text)
    do k = 1, size(letters)
      text(k:k) = letters(k)
    end do
  end subroutine

  function to_c(text) result(letters)
    character(*), intent(in), optional :: text
    character(kind=c_char), allocatable :: letters(:)
    integer :: length, k
    length = 0
    if (present(text)) length = len_trim(text)
    allocate (letters(length + 1), source=c_null_char)
    do k = 1, length
      letters(k) = text(k:k)
    end do
  end function

  subroutine last_message(text)
    character(:), allocatable, intent(out) :: text
    integer :: withheld
    call from_c(c_last_error(), text)
    if (.not. c_associated(remarked, c_last_error())) return
    ! The library knows only that it was given a null pointer.
    withheld = index(text, ' is NULL')
    if (withheld > 0) text = text(:index(text(:withheld - 1), ' ', back=.true.))//'an array has the wrong shape'
    text = text//': '//trim(remark)
  end subroutine

  ! Ends a call. `why` says for what reason an array was withheld from the library.
  subroutine finish(status, stat, why)
    integer(c_int), intent(in) :: status
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(in), optional :: why
    character(:), allocatable :: message
    if (present(stat)) stat = status
    if (status == DW_OK) return
    remarked = c_null_ptr
    if (present(why) .and. status == DW_ERROR_ARGUMENT) then
      if (allocated(why)) remark = why
      if (allocated(why)) remarked = c_last_error()
    end if
    if (present(stat)) return
    call last_message(message)
    call halt(message)
  end subroutine

  ! These give the address of an array, or null if it is too short. The library then reports that on every rank.
  type(c_ptr) function reals(array, length, needed)
    real(c_double), intent(in), target :: array(*)
    integer(c_int64_t), intent(in) :: length, needed
    reals = c_null_ptr
    if (length >= max(needed, 1_c_int64_t)) reals = c_loc(array)
  end function

  type(c_ptr) function longs(array, length, needed)
    integer(c_int64_t), intent(in), target :: array(*)
    integer(c_int64_t), intent(in) :: length, needed
    longs = c_null_ptr
    if (length >= max(needed, 1_c_int64_t)) longs = c_loc(array)
  end function

  type(c_ptr) function shorts(array, length, needed)
    integer(c_int32_t), intent(in), target :: array(*)
    integer(c_int64_t), intent(in) :: length, needed
    shorts = c_null_ptr
    if (length >= max(needed, 1_c_int64_t)) shorts = c_loc(array)
  end function

  ! An integer of any kind. Anything else becomes a number that no call accepts.
  integer(c_int64_t) function long(number)
    class(*), intent(in) :: number
    select type (number)
    type is (integer(i1))
      long = number
    type is (integer(i2))
      long = number
    type is (integer(c_int32_t))
      long = number
    type is (integer(c_int64_t))
      long = number
    class default
      long = -huge(long)
    end select
  end function

  ! Gives a result to an integer of any kind. What does not fit becomes the largest number of that kind.
  subroutine store(name, number, place)
    character(*), intent(in) :: name
    integer(i8), intent(in) :: number
    class(*), intent(inout) :: place
    select type (place)
    type is (integer(i4))
      place = int(min(number, int(huge(place), i8)), i4)
    type is (integer(i8))
      place = number
    type is (integer(i2))
      place = int(min(number, int(huge(place), i8)), i2)
    type is (integer(i1))
      place = int(min(number, int(huge(place), i8)), i1)
    class default
      call halt('`'//name//'` must be an integer: are the arguments in their order?')
    end select
  end subroutine

  subroutine halt(message)
    use, intrinsic :: iso_fortran_env, only: error_unit
    character(*), intent(in) :: message
    write (error_unit, '(2a)') 'downwind: ', message
    error stop 1
  end subroutine

  ! What does not fit stays out of range.
  integer(c_int32_t) function short(number)
    integer(c_int64_t), intent(in) :: number
    short = int(max(-1_c_int64_t, min(number, int(huge(short), c_int64_t))), c_int32_t)
  end function

  function widen(array) result(wide)
    class(*), intent(in) :: array(:)
    integer(i8), allocatable :: wide(:)
    integer(i8) :: k
    allocate (wide(size(array, kind=i8)))
    do k = 1, size(wide, kind=i8)
      wide(k) = long(array(k))
    end do
  end function

  function narrow_1(array) result(narrowed)
    class(*), intent(in) :: array(:)
    integer(i4), allocatable :: narrowed(:)
    integer(i8) :: k
    allocate (narrowed(size(array, kind=i8)))
    do k = 1, size(narrowed, kind=i8)
      narrowed(k) = short(long(array(k)))
    end do
  end function

  function narrow_2(array) result(narrowed)
    class(*), intent(in) :: array(:, :)
    integer(i4), allocatable :: narrowed(:, :)
    integer :: i, j
    allocate (narrowed(size(array, 1), size(array, 2)))
    do j = 1, size(array, 2)
      do i = 1, size(array, 1)
        narrowed(i, j) = short(long(array(i, j)))
      end do
    end do
  end function

  function narrow_3(array) result(narrowed)
    class(*), intent(in) :: array(:, :, :)
    integer(i4), allocatable :: narrowed(:, :, :)
    integer :: i, j, k
    allocate (narrowed(size(array, 1), size(array, 2), size(array, 3)))
    do k = 1, size(array, 3)
      do j = 1, size(array, 2)
        do i = 1, size(array, 1)
          narrowed(i, j, k) = short(long(array(i, j, k)))
        end do
      end do
    end do
  end function

  ! A copy of an array that is to receive positions. It ends at the `largest` number of the array's kind, so that a
  ! kind which cannot count the nodes is refused as too short.
  function room_in(array, largest) result(wide)
    class(*), intent(in) :: array(:)
    class(*), intent(in) :: largest
    integer(i8), allocatable :: wide(:)
    integer(i8) :: k
    allocate (wide(min(size(array, kind=i8), long(largest))))
    do k = 1, size(wide, kind=i8)
      wide(k) = long(array(k))
    end do
  end function

  function double_1(array) result(wide)
    real(sp), intent(in), contiguous :: array(:)
    real(dp), allocatable :: wide(:)
    allocate (wide(size(array, kind=i8)))
    call to_double(size(array, kind=i8), array, wide)
  end function

  function double_2(array) result(wide)
    real(sp), intent(in), contiguous :: array(:, :)
    real(dp), allocatable :: wide(:, :)
    allocate (wide(size(array, 1), size(array, 2)))
    call to_double(size(array, kind=i8), array, wide)
  end function

  function double_3(array) result(wide)
    real(sp), intent(in), contiguous :: array(:, :, :)
    real(dp), allocatable :: wide(:, :, :)
    allocate (wide(size(array, 1), size(array, 2), size(array, 3)))
    call to_double(size(array, kind=i8), array, wide)
  end function

  ! A debug build fills unused cells with signalling NaNs, whose conversion would trap. They are made quiet first.
  subroutine to_double(length, array, wide)
    integer(i8), intent(in) :: length
    real(sp), intent(in) :: array(length)
    real(dp), intent(out) :: wide(length)
    integer(i4), parameter :: infinity = 255*2**23, quiet = 2**22
    integer(i4) :: bits
    integer(i8) :: k
    do k = 1, length
      bits = transfer(array(k), bits)
      wide(k) = real(transfer(merge(ior(bits, quiet), bits, iand(bits, huge(bits)) > infinity), 1.0_sp), dp)
    end do
  end subroutine

  subroutine to_single(length, wide, array)
    integer(i8), intent(in) :: length
    real(dp), intent(in) :: wide(length)
    real(sp), intent(out) :: array(length)
    array = real(wide, sp)
  end subroutine

end module
