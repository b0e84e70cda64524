/* What the C hosts share. The matrix is tridiagonal (-1, 2, -1), and the solution 1, 2, 3, 4. A host includes the
 * header of its release first. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define HOLDS(condition) holds((condition), __FILE__, __LINE__)
#define WORKS(call) holds((call) == DW_OK, __FILE__, __LINE__)

enum { N = 4 };
static const int32_t row_start[] = {0, 2, 5, 8, 10}, columns[] = {0, 1, 0, 1, 2, 1, 2, 3, 2, 3};
static const double values[] = {2, -1, -1, 2, -1, -1, 2, -1, -1, 2}, b[] = {0, 0, 0, 5};

static void holds(int condition, const char *file, int line) {
  if (condition) return;
  fprintf(stderr, "%s:%d: failed; last message: %s\n", file, line, dw_last_error());
  exit(1);
}

static int is_solution(const double *x) {
  return fabs(x[0] - 1) + fabs(x[1] - 2) + fabs(x[2] - 3) + fabs(x[3] - 4) < 1e-6;
}

static void solve_and_destroy(dw_matrix **a, dw_preconditioner *m, const char *options) {
  double x[N] = {0};
  dw_solver *solver = NULL;
  WORKS(dw_solver_create(*a, m, options, &solver));
  WORKS(dw_matrix_destroy(a));
  WORKS(dw_solver_solve(solver, b, x));
  HOLDS(is_solution(x) && *a == NULL);
  WORKS(dw_solver_destroy(&solver));
}
