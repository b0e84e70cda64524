! The functions of world.c.
module world
  use, intrinsic :: iso_c_binding, only: c_int, c_double
  implicit none
  private
  public :: world_start, world_sum, world_end

  interface
    subroutine world_start(comm, rank, ranks) bind(c)
      import
      integer(c_int), intent(out) :: comm, rank, ranks
    end subroutine
    subroutine world_sum(count, values) bind(c)
      import
      integer(c_int), value :: count
      real(c_double), intent(inout) :: values(*)
    end subroutine
    subroutine world_end() bind(c)
    end subroutine
  end interface
end module
