/* For the preprocessor alone: names the MPI that an archive is for. Those derived from MPICH define its macro too. */
#include <mpi.h>

#if defined OMPI_MAJOR_VERSION
mpi_name: "openmpi-" OMPI_MAJOR_VERSION "." OMPI_MINOR_VERSION
#elif defined I_MPI_VERSION
mpi_name: "intelmpi-" I_MPI_VERSION
#elif defined MVAPICH2_VERSION
mpi_name: "mvapich-" MVAPICH2_VERSION
#elif defined MPICH_VERSION
mpi_name: "mpich-" MPICH_VERSION
#else
mpi_name: "other-mpi"
#endif
