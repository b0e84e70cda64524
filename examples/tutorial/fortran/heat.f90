! The time loop of the code that docs/tutorial-fortran.md starts from.
program heat
  use mpi_f08
  use model
  use own_solver
  implicit none
  integer :: step

  call MPI_Init()
  call set_up()
  do step = 1, steps
    call assemble(step)
    call sum_over_interface(b)
    call bicgstab(an, b, t, 1d-8)
  end do
  call check_temperature()
  call MPI_Finalize()
end program
