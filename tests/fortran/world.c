/* MPI for the Fortran tests. MPI's own modules can be read only by the compiler that built them. */
#include <mpi.h>
#include <stddef.h>

void world_start(int *comm, int *rank, int *ranks) {
  MPI_Init(NULL, NULL);
  *comm = MPI_Comm_c2f(MPI_COMM_WORLD);
  MPI_Comm_rank(MPI_COMM_WORLD, rank);
  MPI_Comm_size(MPI_COMM_WORLD, ranks);
}

void world_sum(int count, double *values) {
  MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
}

void world_end(void) { MPI_Finalize(); }
