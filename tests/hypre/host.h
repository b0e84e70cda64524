/* What the C hosts of hypre share. They know nothing of downwind, and must pass both with hypre and with the plugin. */
#include <HYPRE.h>
#include <HYPRE_parcsr_ls.h>
#include <HYPRE_struct_ls.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))

static int rank, n_ranks;
static const char *current_case = "";

static inline void fail(const char *file, int line, const char *condition) {
  fprintf(stderr, "%s:%d: rank %d, %s: %s is false\n", file, line, rank, current_case, condition);
  exit(1);
}

static inline void start(void) {
  MPI_Init(NULL, NULL);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &n_ranks);
  HYPRE_Init();
}

static inline int finish(void) {
  CHECK(HYPRE_GetError() == 0);
  HYPRE_Finalize();
  return MPI_Finalize();
}

static inline double sum_over_ranks(double value) {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
  return value;
}
