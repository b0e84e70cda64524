/* Every solver of hypre. A handle holds only the host's settings and its last result; the matrix holds what is built. */
#include <math.h>
#include <stdio.h>

#include "plugin.h"

/* hypre's defaults. SMG and PFMG always take a cycle, however good the guess. */
static const Solver defaults[] = {
    [KRYLOV] = {.tolerance = 1e-6, .max_iterations = 1000},
    [STRUCT_MULTIGRID] = {.tolerance = 1e-6, .min_iterations = 1, .max_iterations = 200},
    [BOOMERAMG] = {.tolerance = 1e-6, .max_iterations = 20},
    [RELAXATION] = {.max_iterations = 1000},
    [ONE_APPLICATION] = {.max_iterations = 1, .starts_from_zero = true},
};

static const char *const cycle_names[N_CYCLES] = {[MULTIGRID] = "amg(aggregation=stencil)", [JACOBI] = "jacobi"};

Solver *solver_create(Family family) {
  Solver *s = new_handle(sizeof *s, SOLVER);
  const Tag tag = s->tag;
  *s = defaults[family];
  s->tag = tag;
  s->family = family;
  return s;
}

void set_tolerance(double *setting, double tolerance) {
  if (isfinite(tolerance) && tolerance >= 0) *setting = tolerance;
  else report(argument_error(2), "a tolerance cannot be %g", tolerance);
}

static bool is_count(int count) {
  if (count < 0) report(argument_error(2), "a count of iterations cannot be %d", count);
  return count >= 0;
}

void set_min_iterations(Solver *s, int count) {
  if (is_count(count)) s->min_iterations = count;
}

void set_max_iterations(Solver *s, int count) {
  if (!is_count(count)) return;
  s->max_iterations = count;
  s->has_own_limit = true;
}

static bool apply(Matrix *a, Cycle cycle, const double *r, double *z) {
  if (!a->cycles[cycle] && !succeeded(dw_preconditioner_create(a->copy, NULL, cycle_names[cycle], &a->cycles[cycle]))) return false;
  return succeeded(dw_preconditioner_apply(a->cycles[cycle], r, z));
}

void divide_by_diagonal(Matrix *a, const Vector *b, Vector *x) {
  if (matrix_prepare(a, b, x)) apply(a, JACOBI, b->values, x->values);
}

static bool compute_residual(const Matrix *a, const Vector *b, const Vector *x, Vector *r) {
  if (!succeeded(dw_matrix_multiply(a->copy, x->values, r->values))) return false;
  vector_combine(1, b, -1, r);
  return true;
}

/* x += M (b - A x), a fixed number of times. From zero that is a linear operator, as the host's own Krylov loop needs. */
static void run_cycles(Solver *s, Matrix *a, const Vector *b, Vector *x) {
  const Cycle cycle = s->family == RELAXATION ? JACOBI : MULTIGRID;
  Vector r = {.comm = a->comm, .n = a->n, .values = matrix_work(a)};
  if (s->starts_from_zero) vector_combine(1, b, 0, &r);
  else if (!compute_residual(a, b, x, &r)) return;
  for (; s->iterations < s->max_iterations; s->iterations++) {
    if (!apply(a, cycle, r.values, r.values)) return;
    vector_combine(1, &r, 1, x);
    if (!compute_residual(a, b, x, &r)) return;
    totals.cycles++;
  }
  const double size = vector_dot(b, b);
  s->residual = sqrt(vector_dot(&r, &r) / (size > 0 ? size : 1));
}

/* Writes a number whatever the host's locale, whose decimal sign may be a comma. */
static const char *as_text(double number, char text[32]) {
  snprintf(text, 32, "%.17g", number);
  char *comma = strchr(text, ',');
  if (comma) *comma = '.';
  return text;
}

static bool configure(const Solver *s, Matrix *a) {
  const double rtol = s->is_tolerance_absolute ? 0 : s->tolerance;
  const double atol = s->is_tolerance_absolute && s->absolute_tolerance == 0 ? s->tolerance : s->absolute_tolerance;
  /* BoomerAMG's default of 20 counts cycles, each of which does the work of several of the library's iterations. */
  const int limit = s->has_own_limit ? s->max_iterations : defaults[KRYLOV].max_iterations;
  const int min_iterations = s->min_iterations < limit ? s->min_iterations : limit;
  char options[OPTIONS_LENGTH], numbers[2][32];
  snprintf(options, sizeof options, "name=%s rtol=%s atol=%s min-iterations=%d max-iterations=%d norm=l2 relative-to=%s",
           a->tag & IJ_MATRIX ? "ij" : "struct", as_text(rtol, numbers[0]), as_text(atol, numbers[1]), min_iterations,
           limit, s->is_relative_to_initial ? "initial" : "rhs");
  if (a->solver && !strcmp(options, a->options)) return true;
  strcpy(a->options, options);
  return succeeded(a->solver ? dw_solver_set_options(a->solver, options) : dw_solver_create(a->copy, NULL, options, &a->solver));
}

/* hypre's Krylov methods test a residual that they update, and that goes on falling after rounding has stopped the true one. */
static bool is_as_good_as_rounding_allows(const dw_solver *solver) {
  int64_t is_attainable = 0;
  return dw_solver_get_int(solver, "attainable", &is_attainable) == DW_OK && is_attainable;
}

/* The host may not notice, and its limit may have been enough for hypre. Every rank has the same status, so one speaks. */
static void warn_once(const Matrix *a, int status, const char *message) {
  static bool has_warned;
  int rank;
  MPI_Comm_rank(a->comm, &rank);
  if (has_warned || rank != 0) return;
  has_warned = true;
  const char *remedy = status == DW_MAX_ITERATIONS ? " DOWNWIND_OPTIONS=max-iterations=N overrides the host's limit." : "";
  report(0, "%s.%s Later solves that do not converge get no message", message, remedy);
}

static void run_solver(Solver *s, Matrix *a, const Vector *b, Vector *x) {
  if (!configure(s, a)) return;
  const int status = dw_solver_solve(a->solver, b->values, x->values);
  if (!succeeded(status)) return;
  char message[1000]; /* A library that lacks the key "attainable" would replace its own copy. */
  snprintf(message, sizeof message, "%s", status == DW_OK ? "" : dw_last_error());
  int64_t iterations = 0;
  dw_solver_get_int(a->solver, "iterations", &iterations);
  dw_solver_get_real(a->solver, "residual", &s->residual);
  s->iterations = (int)iterations;
  s->has_converged = status == DW_OK || (status == DW_STAGNATED && is_as_good_as_rounding_allows(a->solver));

  const bool has_failed = !s->has_converged && (s->tolerance > 0 || s->absolute_tolerance > 0);
  /* SMG, PFMG and Jacobi set no flag at their limit, and a host may stop at any flag. */
  if (has_failed && (s->family == KRYLOV || s->family == BOOMERAMG)) error_flag |= ERROR_CONVERGENCE;
  if (has_failed) warn_once(a, status, message);
  totals.solves++;
  totals.unconverged += has_failed;
  totals.iterations += s->iterations;
  note_solver(a->solver);
}

void solve(Solver *s, Matrix *a, const Vector *b, Vector *x) {
  const double start = MPI_Wtime();
  s->iterations = 0;
  s->has_converged = false;
  s->residual = INFINITY;
  if (matrix_prepare(a, b, x)) {
    if (s->starts_from_zero) vector_fill(x, 0);
    if (s->family != KRYLOV && s->tolerance == 0) run_cycles(s, a, b, x);
    else run_solver(s, a, b, x);
  }
  totals.seconds += MPI_Wtime() - start;
}
