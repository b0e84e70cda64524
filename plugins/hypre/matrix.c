/* Keeps the library's copy of a Struct or IJ matrix up to date.
 *
 * Hosts change values without assembling again, and on some ranks only. So each use of a matrix begins by agreeing on what
 * has changed. */
#include "plugin.h"

void matrix_changed(Matrix *a, Change change) {
  if (change > a->change) a->change = change;
}

/* Collective. Returns whether the library can now work with the matrix and these two vectors. */
bool matrix_prepare(Matrix *a, const Vector *x, const Vector *y) {
  if (!a->hand_over) stop("the matrix has not been initialized");
  if (!x->values || !y->values) stop("a vector has not been initialized");
  if (x->n != a->n || y->n != a->n) stop("the matrix has %d rows on this rank, and the vectors have %d and %d", a->n, x->n, y->n);
  a->change = largest(a->comm, a->copy ? a->change : NEW_PATTERN);
  if (a->change == UNCHANGED) return true;
  if (a->change == NEW_PATTERN) matrix_forget(a);
  if (!succeeded(a->hand_over(a))) return false;
  if (a->change == NEW_PATTERN) totals.patterns++;
  else totals.updates++;
  a->change = UNCHANGED;
  return true;
}

double *matrix_work(Matrix *a) {
  if (!a->work) a->work = allocate(a->n, sizeof *a->work);
  return a->work;
}

/* y = alpha A x + beta y. */
void matrix_multiply(double alpha, Matrix *a, const Vector *x, double beta, Vector *y) {
  if (!matrix_prepare(a, x, y)) return;
  const Vector product = {.n = a->n, .values = matrix_work(a)};
  if (succeeded(dw_matrix_multiply(a->copy, x->values, product.values))) vector_combine(alpha, &product, beta, y);
}

void matrix_forget(Matrix *a) {
  for (int cycle = 0; cycle < N_CYCLES; cycle++) dw_preconditioner_destroy(&a->cycles[cycle]);
  dw_solver_destroy(&a->solver);
  dw_matrix_destroy(&a->copy);
  free(a->work);
  a->work = NULL;
}
