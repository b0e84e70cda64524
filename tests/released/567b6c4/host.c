/* What release 567b6c4 added for a C host. */
#include "downwind.h"

#include "../host.h"

static void assembly(void) {
  const int32_t ends[] = {0, 3};
  const double element[] = {1, -1, -1, 1}, one = 1;
  dw_matrix *a = NULL;
  WORKS(dw_matrix_create_pattern(NULL, N, 1, 0, row_start, columns, NULL, &a));
  WORKS(dw_matrix_zero(a));
  for (int32_t e = 0; e < N - 1; e++) WORKS(dw_matrix_add_element(a, 2, (int32_t[]){e, e + 1}, element));
  for (int k = 0; k < 2; k++) WORKS(dw_matrix_add_row(a, ends[k], 1, ends + k, &one));
  WORKS(dw_matrix_assemble(a));
  solve_and_destroy(&a, NULL, NULL);
}

static void words(void) {
  const int32_t upper_start[] = {0, 2, 4, 6, 7}, upper_columns[] = {0, 1, 1, 2, 2, 3, 3};
  const double upper[] = {2, -1, 2, -1, 2, -1, 2};
  dw_matrix *a = NULL;
  dw_preconditioner *m = NULL;
  WORKS(dw_matrix_create_csr(NULL, N, 1, 0, upper_start, upper_columns, upper, "triangle=upper components=2", &a));
  WORKS(dw_preconditioner_create(a, NULL, "line-jacobi interface=jacobi", &m));
  solve_and_destroy(&a, m, NULL);
  WORKS(dw_preconditioner_destroy(&m));
}

static void new_options_and_norms(void) {
  double x[N] = {0}, first, last;
  dw_matrix *a = NULL;
  dw_solver *solver = NULL;
  WORKS(dw_matrix_create_csr(NULL, N, 1, 0, row_start, columns, values, NULL, &a));
  WORKS(dw_solver_create(a, NULL, "method=cg pc=none max-iterations=1", &solver));
  HOLDS(dw_solver_solve(solver, b, x) == DW_MAX_ITERATIONS);
  WORKS(dw_solver_get_real(solver, "initial-norm", &first));
  WORKS(dw_solver_get_real(solver, "final-norm", &last));
  HOLDS(fabs(first - 5) + fabs(last - 2.5) < 1e-12);
  WORKS(dw_solver_set_options(solver, "max-iterations=10"));
  HOLDS(dw_solver_solve(solver, b, x) == DW_OK && is_solution(x));
  WORKS(dw_solver_destroy(&solver));
  WORKS(dw_matrix_destroy(&a));
}

int main(void) {
  assembly();
  words();
  new_options_and_norms();
  HOLDS(dw_layout_set_local_checks(NULL, 1) == DW_ERROR_ARGUMENT);
  return 0;
}
