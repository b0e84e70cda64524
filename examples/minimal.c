/* The least that a host does: hand over CSR arrays, solve, and look at the status.
 * The system is u' = u''/100 on (0, 1) with u(0) = 0 and u(1) = 1, by upwind differences. */
#include <math.h>
#include <stdio.h>

#include "downwind.h"

enum { N = 1000 };

int main(void) {
  static int32_t row_start[N + 1], columns[3 * N];
  static double values[3 * N], b[N], x[N];
  const double diffusion = (N + 1) / 100.0, stencil[] = {-1 - diffusion, 1 + 2 * diffusion, -diffusion};
  int entries = 0;
  for (int i = 0; i < N; i++) {
    for (int j = i - 1; j <= i + 1; j++) {
      if (j < 0 || j == N) continue;
      columns[entries] = j;
      values[entries++] = stencil[j - i + 1];
    }
    row_start[i + 1] = entries;
  }
  b[N - 1] = diffusion;

  dw_matrix *a = NULL;
  dw_solver *solver = NULL;
  const char *report = NULL;
  if (dw_matrix_create_csr(NULL, N, 1, 0, row_start, columns, values, NULL, &a) != DW_OK ||
      dw_solver_create(a, NULL, "rtol=1e-10", &solver) != DW_OK || dw_solver_solve(solver, b, x) != DW_OK) {
    fprintf(stderr, "%s\n", dw_last_error());
    return 1;
  }
  dw_solver_get_text(solver, "report", &report);
  printf("%s", report);
  dw_solver_destroy(&solver);
  dw_matrix_destroy(&a);

  /* Towards the inflow, the discrete solution falls by this factor a node. */
  return fabs(x[N - 1] - diffusion / (1 + diffusion)) > 1e-8;
}
