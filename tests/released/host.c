/* A C host of release 3df5952. */
#include <string.h>

#include "downwind.h"

#include "host.h"

static int multiply(int64_t n, const double *x, double *y, void *diagonal) {
  for (int64_t i = 0; i < n; i++) y[i] = *(double *)diagonal * x[i] - (i ? x[i - 1] : 0) - (i + 1 < n ? x[i + 1] : 0);
  return 0;
}

static void forms(void) {
  const int32_t rows[] = {0, 0, 1, 1, 1, 2, 2, 2, 3, 3}, owner[] = {1, 2, 3}, neighbour[] = {2, 3, 4};
  const int32_t element_start[] = {0, 2, 4, 6}, connectivity[] = {0, 1, 1, 2, 2, 3};
  const int64_t long_start[] = {1, 3, 6, 9, 11}, long_columns[] = {1, 2, 1, 2, 3, 2, 3, 4, 3, 4}, cells[] = {N, 1};
  const double elements[] = {2, -1, -1, 1, 1, -1, -1, 1, 1, -1, -1, 2}, twos[] = {2, 2, 2, 2}, minus[] = {-1, -1, -1};
  const double west[] = {0, 1, 1, 1}, east[] = {1, 1, 1, 0}, none[N] = {0};
  const double *const stencil[] = {twos, west, east, none, none};
  const dw_block f = {3, 3, (int32_t[]){0, 2, 5, 7}, columns, values};
  const dw_block g = {3, 1, (int32_t[]){0, 0, 0, 1}, columns, minus};
  const dw_block d = {1, 3, (int32_t[]){0, 1}, (int32_t[]){2}, minus}, c = {1, 1, (int32_t[]){0, 1}, columns, twos};
  double diagonal = 2;
  dw_matrix *a = NULL;

  WORKS(dw_matrix_create_csr64(NULL, N, 1, 1, long_start, long_columns, values, NULL, &a));
  solve_and_destroy(&a, NULL, NULL);
  WORKS(dw_matrix_create_triplets(NULL, N, 1, 0, 10, rows, columns, values, NULL, &a));
  solve_and_destroy(&a, NULL, "method=direct");
  WORKS(dw_matrix_create_elements(NULL, N, 1, 0, 3, element_start, connectivity, elements, NULL, &a));
  solve_and_destroy(&a, NULL, "method=cg pc=ic");
  WORKS(dw_matrix_create_faces(NULL, N, 1, 1, 3, owner, neighbour, NULL, twos, minus, NULL, &a));
  WORKS(dw_matrix_update_faces(a, minus, twos, minus));
  solve_and_destroy(&a, NULL, "pc=amg norm=openfoam");
  WORKS(dw_matrix_create_stencil(NULL, 2, cells, 1, 0, 5, stencil, "neighbours=right", &a));
  WORKS(dw_matrix_update_stencil(a, stencil));
  solve_and_destroy(&a, NULL, "method=bicgstab pc=sip");
  WORKS(dw_matrix_create_saddle(NULL, 0, &f, &g, &d, &c, NULL, &a));
  solve_and_destroy(&a, NULL, NULL);
  WORKS(dw_matrix_create_callback(NULL, N, 1, 0, multiply, &diagonal, &a));
  solve_and_destroy(&a, NULL, "method=gmres");
  WORKS(dw_matrix_create_pattern(NULL, N, 1, 0, row_start, columns, NULL, &a));
  WORKS(dw_matrix_zero(a));
  for (int k = 0; k < 10; k++) WORKS(dw_matrix_add_block(a, rows[k], columns[k], values + k));
  WORKS(dw_matrix_assemble(a));
  solve_and_destroy(&a, NULL, NULL);
}

static void preconditioners(void) {
  const int64_t reversed[] = {3, 2, 1, 0};
  int64_t old_to_new[N];
  double z[N];
  dw_matrix *a = NULL;
  dw_permutation *order = NULL;
  dw_preconditioner *ilu = NULL, *jacobi = NULL, *both = NULL;
  WORKS(dw_matrix_create_csr(NULL, N, 1, 0, row_start, columns, values, NULL, &a));
  WORKS(dw_permutation_create_from(N, 0, reversed, NULL, &order));
  WORKS(dw_permutation_get(order, 1, NULL, old_to_new, NULL));
  HOLDS(old_to_new[0] == N);
  WORKS(dw_preconditioner_create(a, order, "ilu", &ilu));
  WORKS(dw_preconditioner_apply(ilu, b, z));
  HOLDS(is_solution(z));
  WORKS(dw_preconditioner_create(a, NULL, "jacobi", &jacobi));
  WORKS(dw_preconditioner_compose(jacobi, ilu, "additive(alpha=0.5)", &both));
  solve_and_destroy(&a, both, NULL);
  dw_preconditioner_destroy(&both), dw_preconditioner_destroy(&jacobi), dw_preconditioner_destroy(&ilu);
  dw_permutation_destroy(&order);
}

static int stop(int64_t iteration, double residual, void *last) {
  return residual > 0 && iteration == *(int64_t *)last;
}

static void reports(void) {
  static const char *const integers[] = {"iterations", "status",       "levels",   "null-vectors",
                                         "bytes",      "vector-bytes", "messages", "reductions"};
  static const char *const reals[] = {"residual", "setup-seconds", "solve-seconds", "operator-complexity", "projected"};
  static const char *const sizes[] = {"nodes", "block-size", "vector-length", "values"};
  const int64_t expected_sizes[] = {N, 1, N, 10};
  int64_t integer, last = 2;
  double real, x[N] = {0}, history[3];
  const char *text = NULL;
  dw_matrix *a = NULL;
  dw_solver *solver = NULL, *again = NULL;
  WORKS(dw_matrix_create_csr(NULL, N, 1, 0, row_start, columns, values, NULL, &a));
  WORKS(dw_solver_create(a, NULL, "method=cg pc=none", &solver));
  WORKS(dw_solver_set_monitor(solver, stop, &last));
  HOLDS(dw_solver_solve(solver, b, x) == DW_STOPPED && strcmp(dw_status_name(DW_STOPPED), "DW_STOPPED") == 0);
  /* CG's residual on this system is 1 / (k + 1) after k steps. */
  WORKS(dw_solver_get_history(solver, 3, history));
  HOLDS(fabs(history[0] - 1) + fabs(history[1] - 1 / 2.0) + fabs(history[2] - 1 / 3.0) < 1e-12);
  for (int k = 0; k < 8; k++) HOLDS(dw_solver_get_int(solver, integers[k], &integer) == DW_OK && integer >= 0);
  for (int k = 0; k < 5; k++) HOLDS(dw_solver_get_real(solver, reals[k], &real) == DW_OK && real >= 0);
  for (int k = 0; k < 4; k++) HOLDS(dw_matrix_get_int(a, sizes[k], &integer) == DW_OK && integer == expected_sizes[k]);
  HOLDS(dw_solver_get_text(solver, "report", &text) == DW_OK && *text);
  WORKS(dw_solver_get_text(solver, "configuration", &text));
  WORKS(dw_solver_create(a, NULL, text, &again));
  WORKS(dw_matrix_update_values(a, values));
  HOLDS(dw_solver_solve(again, b, x) == DW_OK && is_solution(x));
  HOLDS(dw_matrix_update_values(a, (double[10]){NAN}) == DW_ERROR_VALUE);
  HOLDS(dw_solver_solve(NULL, b, x) == DW_ERROR_ARGUMENT);
  dw_solver_destroy(&again), dw_solver_destroy(&solver), dw_matrix_destroy(&a);
}

int main(void) {
  forms();
  preconditioners();
  reports();
  return 0;
}
