/* Every line of the standard input is "solver OPTIONS", "matrix OPTIONS" or, for compressed rows, "rows OPTIONS". The
 * library must accept it. */
#include <stdio.h>
#include <string.h>

#include "downwind.h"

enum { BLOCK = 3, ROOM = 1000 };

static int try_solver(const char *options) {
  const int32_t row_start[] = {0, 1}, columns[] = {0};
  const double identity[BLOCK * BLOCK] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
  dw_matrix *a = NULL;
  dw_solver *solver = NULL;
  int status = dw_matrix_create_csr(NULL, 1, BLOCK, 0, row_start, columns, identity, NULL, &a);
  if (status == DW_OK) status = dw_solver_create(a, NULL, options, &solver);
  dw_solver_destroy(&solver);
  dw_matrix_destroy(&a);
  return status;
}

/* Each option goes to a constructor that has a use for it. */
static int try_matrix(const char *options) {
  static double zeros[203 * 203 * 203]; /* Three cells each way, in the widest halo. */
  const double *const coefficients[] = {zeros, zeros, zeros, zeros, zeros, zeros, zeros}, sizes[] = {1, 1};
  const int64_t cells[] = {3, 3, 3};
  const int32_t nodes[] = {0, 1, 2, 3, 4, 5, 6, 7, 8}, sides[] = {1, 1, 1, 1};
  dw_matrix *a = NULL;
  const int status = strstr(options, "equations")
                         ? dw_matrix_create_spectral(NULL, 9, 2, 0, 1, nodes, sizes, sides, options, &a)
                         : dw_matrix_create_stencil(NULL, 3, cells, 1, 0, 7, coefficients, options, &a);
  dw_matrix_destroy(&a);
  return status;
}

static int try_rows(const char *options) {
  enum { MOST_COMPONENTS = 512 };
  int32_t counting[MOST_COMPONENTS + 1];
  double ones[MOST_COMPONENTS + 1];
  dw_matrix *a = NULL;
  for (int k = 0; k <= MOST_COMPONENTS; k++) {
    counting[k] = k;
    ones[k] = 1;
  }
  const int status = dw_matrix_create_csr(NULL, MOST_COMPONENTS, 1, 0, counting, counting, ones, options, &a);
  dw_matrix_destroy(&a);
  return status;
}

static int try_line(const char *kind, const char *options) {
  if (strcmp(kind, "matrix") == 0) return try_matrix(options);
  return strcmp(kind, "rows") == 0 ? try_rows(options) : try_solver(options);
}

int main(void) {
  char kind[ROOM], options[ROOM];
  int tried = 0, refused = 0;
  for (; scanf("%999s %999[^\n]", kind, options) == 2; tried++) {
    if (try_line(kind, options) == DW_OK) continue;
    fprintf(stderr, "%s: %s\n", options, dw_last_error());
    refused++;
  }
  printf("%d option strings of the release, %d refused\n", tried, refused);
  return tried == 0 || refused > 0 || try_solver("no-such-option=1") != DW_ERROR_OPTIONS;
}
