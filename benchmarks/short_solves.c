/* What a step of a SIMPLE loop costs through CSR arrays, in plain CSR products of the host's; and the memory of six fields.
 * short_solves SIDE: under-relaxed upwind transport on SIDE^3 cells, solved to one digit. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

#include "downwind.h"

enum { FIELDS = 6 };

static int n;
static int32_t *start, *columns;
static double *values, *b, *x, *y;

static void check(int status) {
  if (status != DW_OK) fprintf(stderr, "%s\n", dw_last_error()), exit(1);
}

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + 1e-9 * t.tv_nsec;
}

static double peak_megabytes(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss / 1e3;
}

/* A through-flow with a swirl, at a cell Peclet number of about 10, relaxed by 0.7. */
static void assemble(int side) {
  const int stride[] = {1, side, side * side};
  n = side * side * side;
  start = calloc(n + 1, sizeof *start), columns = calloc(7 * n, sizeof *columns), values = calloc(7 * n, sizeof *values);
  b = calloc(n, sizeof *b), x = calloc(n, sizeof *x), y = calloc(n, sizeof *y);
  for (int i = 0, k = 0; i < n; start[++i] = k) {
    const int cell[] = {i % side, i / side % side, i / side / side};
    const double velocity[] = {1, 0.5 - (double)cell[2] / side, (double)cell[1] / side - 0.5};
    double sum = 0;
    int diagonal = k;
    for (int point = -3; point <= 3; point++) {
      const int axis = point ? abs(point) - 1 : 0, sign = point < 0 ? -1 : 1;
      const double weight = point ? 0.1 + fmax(-sign * velocity[axis], 0) : 0;
      sum += weight;
      if (point == 0) diagonal = k, columns[k++] = i;
      else if (cell[axis] + sign >= 0 && cell[axis] + sign < side) columns[k] = i + sign * stride[axis], values[k++] = -weight;
    }
    values[diagonal] = sum / 0.7, b[i] = sin(0.3 * cell[0]) * cos(0.2 * cell[1] + 0.1 * cell[2]), x[i] = y[i] = 1;
  }
}

static __attribute__((noinline)) void multiply(void) {
  for (int i = 0; i < n; i++) {
    double sum = 0;
    for (int k = start[i]; k < start[i + 1]; k++) sum += values[k] * x[columns[k]];
    y[i] = sum;
  }
}

int main(int argc, char **argv) {
  dw_matrix *a[FIELDS] = {NULL};
  dw_solver *solvers[FIELDS] = {NULL};
  double product = INFINITY, solve = INFINITY, passing = INFINITY;
  int64_t iterations = 0;
  assemble(argc > 1 ? atoi(argv[1]) : 100);
  const double before = peak_megabytes();
  for (int field = 0; field < FIELDS; field++) {
    check(dw_matrix_create_csr(NULL, n, 1, 0, start, columns, values, NULL, a + field));
    check(dw_solver_create(a[field], NULL, "rtol=0.1", solvers + field));
  }
  for (int step = 0; step < 3 * FIELDS; step++) {
    memset(x, 0, n * sizeof *x);
    check(dw_matrix_update_values(a[step % FIELDS], values));
    check(dw_solver_solve(solvers[step % FIELDS], b, x));
  }
  for (int passes = 0; passes < 2; passes++) {
    for (int round = 0; round < 10 + 2000000 / n; round++) {
      if (!passes) memset(x, 0, n * sizeof *x);
      const double first = now();
      multiply();
      const double second = now();
      check(dw_matrix_update_values(a[0], values));
      check(dw_solver_solve(solvers[0], b, x));
      const double seconds = now() - second;
      product = fmin(product, second - first);
      if (passes) passing = fmin(passing, seconds);
      else solve = fmin(solve, seconds), check(dw_solver_get_int(solvers[0], "iterations", &iterations));
    }
  }
  printf("%8d rows: update and solve %.1f products (%d iterations), with a guess that passes %.1f; six fields peak at %.0f MB\n", n,
         solve / product, (int)iterations, passing / product, peak_megabytes() - before);
  for (int field = 0; field < FIELDS; field++) dw_solver_destroy(solvers + field), dw_matrix_destroy(a + field);
  return 0;
}
