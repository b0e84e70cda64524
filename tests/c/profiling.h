/* Counts a rank's collective operations and messages, through MPI's profiling interface. */
#ifndef PROFILING_H
#define PROFILING_H

#include <mpi.h>
#include <string.h>

enum { MOST_RANKS = 256 };

static struct {
  long collectives, messages, bytes;
  char partners[MOST_RANKS];
} counted;

static inline void reset_counts(void) { memset(&counted, 0, sizeof counted); }

static inline int count_partners(void) {
  int count = 0;
  for (int rank = 0; rank < MOST_RANKS; rank++) count += counted.partners[rank];
  return count;
}

static inline void count_message(int count, MPI_Datatype type, int to) {
  int size;
  PMPI_Type_size(type, &size);
  counted.messages++, counted.bytes += (long)count * size, counted.partners[to % MOST_RANKS] = 1;
}

int MPI_Allreduce(const void *own, void *all, int count, MPI_Datatype type, MPI_Op op, MPI_Comm comm) {
  return counted.collectives++, PMPI_Allreduce(own, all, count, type, op, comm);
}

int MPI_Bcast(void *data, int count, MPI_Datatype type, int root, MPI_Comm comm) {
  return counted.collectives++, PMPI_Bcast(data, count, type, root, comm);
}

int MPI_Ibarrier(MPI_Comm comm, MPI_Request *request) { return counted.collectives++, PMPI_Ibarrier(comm, request); }

int MPI_Isend(const void *data, int count, MPI_Datatype type, int to, int tag, MPI_Comm comm, MPI_Request *request) {
  return count_message(count, type, to), PMPI_Isend(data, count, type, to, tag, comm, request);
}

int MPI_Issend(const void *data, int count, MPI_Datatype type, int to, int tag, MPI_Comm comm, MPI_Request *request) {
  return count_message(count, type, to), PMPI_Issend(data, count, type, to, tag, comm, request);
}

#endif
