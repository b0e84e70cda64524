/* The layout constructors of downwind.h, for a C communicator. All are collective. */
#ifndef DOWNWIND_MPI_H
#define DOWNWIND_MPI_H

#include <mpi.h>

#include "downwind.h"

/* The Fortran handle of comm. While MPI is not running it must not be asked, and the library then reports that. */
static inline int dw_comm(MPI_Comm comm) {
  int started = 0, finished = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&finished);
  return started && !finished ? (int)MPI_Comm_c2f(comm) : 0;
}

static inline int dw_layout_create_shared_mpi(MPI_Comm comm, int64_t n_nodes, const int64_t *global_ids,
                                              dw_layout **out) {
  return dw_layout_create_shared(dw_comm(comm), n_nodes, global_ids, out);
}

static inline int dw_layout_create_owned_mpi(MPI_Comm comm, int64_t n_owned, int64_t n_ghost,
                                             const int64_t *global_ids, dw_layout **out) {
  return dw_layout_create_owned(dw_comm(comm), n_owned, n_ghost, global_ids, out);
}

static inline int dw_layout_create_neighbours_mpi(MPI_Comm comm, int64_t n_nodes, int index_base, int n_neighbours,
                                                  const int64_t *ranks, const int64_t *start, const int64_t *nodes,
                                                  dw_layout **out) {
  return dw_layout_create_neighbours(dw_comm(comm), n_nodes, index_base, n_neighbours, ranks, start, nodes, out);
}

static inline int dw_layout_create_grid_mpi(MPI_Comm comm, int dim, const int64_t *whole, const int64_t *first,
                                            const int64_t *cells, dw_layout **out) {
  return dw_layout_create_grid(dw_comm(comm), dim, whole, first, cells, out);
}

#endif
