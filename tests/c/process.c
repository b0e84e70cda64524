/* The library as a guest in the host's process: silence, threads and memory, and numbers that cannot be trusted. */
#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "usage.h"

enum { SIDE = 32, N = SIDE * SIDE };

/* Convection and diffusion on a square. */
static int32_t start[N + 1], columns[5 * N];
static double values[5 * N], doubled[5 * N], exact[N], b[N];

static void multiply(const double *u, double *v) {
  for (int i = 0; i < N; i++) {
    v[i] = 0;
    for (int k = start[i]; k < start[i + 1]; k++) v[i] += values[k] * u[columns[k]];
  }
}

static void assemble(double wind) {
  for (int i = 0, k = 0; i < N; start[++i] = k) {
    const int neighbours[] = {i, i % SIDE ? i - 1 : -1, (i + 1) % SIDE ? i + 1 : -1, i - SIDE, i + SIDE};
    for (int p = 0; p < 5; p++) {
      if (neighbours[p] < 0 || neighbours[p] >= N) continue;
      columns[k] = neighbours[p], values[k] = p == 0 ? 5 + wind : p == 1 ? -1 - wind : -1;
      doubled[k] = 2 * values[k], k++;
    }
    exact[i] = sin(1 + i);
  }
  multiply(exact, b);
}

static dw_matrix *matrix(void) {
  dw_matrix *a = NULL;
  OK(dw_matrix_create_csr(NULL, N, 1, 0, start, columns, values, NULL, &a));
  return a;
}

static int is_exact_times(double factor, const double *x) {
  for (int i = 0; i < N; i++)
    if (!(fabs(x[i] - factor * exact[i]) < 1e-6)) return 0;
  return 1;
}

static void solves_to(double factor, dw_solver *solver) {
  double x[N] = {0};
  OK(dw_solver_solve(solver, b, x));
  CHECK(is_exact_times(factor, x));
}

static int stop(int64_t iteration, double residual, void *context) { return iteration > 0 && residual >= 0 && !context; }
static int fail(int64_t n, const double *u, double *v, void *context) { return n > 0 && u && v && !context; }

/* Destroys `a`. */
static int status_of_solve(dw_matrix *a, const char *options, dw_monitor monitor) {
  double x[N] = {0};
  dw_solver *solver = NULL;
  int status = dw_solver_create(a, NULL, options, &solver);
  if (status == DW_OK) status = dw_solver_set_monitor(solver, monitor, NULL);
  if (status == DW_OK) status = dw_solver_solve(solver, b, x);
  dw_solver_destroy(&solver), dw_matrix_destroy(&a);
  return status;
}

/* Makes a call that is to end with `status`. */
static int provoke(int status) {
  static const double zeros[5 * N];
  static double skew[5 * N];
  dw_matrix *a = NULL;
  dw_layout *layout = NULL;
  struct rlimit usual;
  switch (status) {
    case DW_OK: return status_of_solve(matrix(), "threads=2", NULL);
    case DW_MAX_ITERATIONS: return status_of_solve(matrix(), "max-iterations=1 pc=jacobi", NULL);
    case DW_STAGNATED: return status_of_solve(matrix(), "rtol=1e-30", NULL);
    case DW_DIVERGED: return status_of_solve(matrix(), "method=richardson(omega=9) pc=jacobi", NULL);
    case DW_STOPPED: return status_of_solve(matrix(), "pc=jacobi", stop);
    case DW_ERROR_ARGUMENT: return status_of_solve(NULL, NULL, NULL);
    case DW_ERROR_OPTIONS: return status_of_solve(matrix(), "pc=(", NULL);
    case DW_ERROR_FILE: return status_of_solve(matrix(), "dump=/dev/null/systems", NULL);
    case DW_ERROR_PATTERN: return dw_matrix_create_csr(NULL, N, 1, 1, start, columns, values, NULL, &a);
    case DW_ERROR_VALUE: return dw_matrix_create_csr(NULL, 1, 1, 0, (int32_t[]){0, 1}, columns, (double[]){NAN}, NULL, &a);
    case DW_ERROR_MPI: return dw_layout_create_shared(0, 0, NULL, &layout);
    case DW_BREAKDOWN: /* A skew matrix has no curvature. */
      for (int i = 0; i < N; i++)
        for (int k = start[i]; k < start[i + 1]; k++) skew[k] = (columns[k] > i) - (columns[k] < i);
      dw_matrix_create_csr(NULL, N, 1, 0, start, columns, skew, NULL, &a);
      return status_of_solve(a, "method=bicgstab pc=none nullspace=none", NULL);
    case DW_ERROR_SETUP:
      dw_matrix_create_csr(NULL, N, 1, 0, start, columns, zeros, NULL, &a);
      return status_of_solve(a, "pc=ilu threads=2", NULL);
    case DW_ERROR_CALLBACK:
      dw_matrix_create_callback(NULL, N, 1, 0, fail, NULL, &a);
      return status_of_solve(a, NULL, NULL);
    default:
      getrlimit(RLIMIT_AS, &usual), setrlimit(RLIMIT_AS, &(struct rlimit){1 << 30, usual.rlim_max});
      status = dw_matrix_create_triplets(NULL, 1000000000, 1, 0, 0, NULL, NULL, NULL, NULL, &a);
      setrlimit(RLIMIT_AS, &usual);
      return status;
  }
}

static int finished;

/* An exit from the library, even with 0, fails the test. */
static void refuse_an_early_exit(void) {
  if (!finished) _exit(1);
}

static void no_failure_prints_exits_or_handles_a_signal(void) {
  const int out = dup(1), error = dup(2);
  FILE *captured = tmpfile();
  CHECK(captured);
  for (int status = DW_ERROR_FILE; status <= DW_STOPPED; status++) {
    if (status == DW_ERROR_INTERNAL) continue;
    dup2(fileno(captured), 1), dup2(fileno(captured), 2);
    const int result = provoke(status);
    fflush(NULL), dup2(out, 1), dup2(error, 2);
    if (result != status) fprintf(stderr, "%s in place of %s\n", dw_status_name(result), dw_status_name(status));
    CHECK(result == status && lseek(fileno(captured), 0, SEEK_END) == 0);
  }
  /* No handler survives exec, and this program installs none. */
  for (int signal = 1; signal < NSIG; signal++) {
    struct sigaction action;
    if (sigaction(signal, NULL, &action) == 0) CHECK(action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN);
  }
  fclose(captured), close(out), close(error);
}

typedef struct {
  dw_matrix *a;
  dw_preconditioner *m;
  dw_solver *solver;
} handles;

/* The other thread may change the values between two calls, but not within one. */
static void *use_every_handle(void *shared) {
  const handles *h = shared;
  for (int round = 0; round < 100; round++) {
    double x[N] = {0}, y[N];
    OK(dw_matrix_update_values(h->a, round % 2 ? doubled : values));
    OK(dw_solver_solve(h->solver, b, x));
    CHECK(is_exact_times(1, x) || is_exact_times(0.5, x));
    CHECK(figure(h->solver, "iterations") <= 30);
    OK(dw_matrix_multiply(h->a, exact, y));
    OK(dw_preconditioner_apply(h->m, y, x));
    CHECK(is_exact_times(1, x) || is_exact_times(0.5, x) || is_exact_times(2, x));
  }
  return NULL;
}

static void two_threads_take_turns_on_one_handle(const char *options) {
  handles h = {matrix(), NULL, NULL};
  pthread_t other;
  OK(dw_preconditioner_create(h.a, NULL, "lu", &h.m));
  OK(dw_solver_create(h.a, options ? NULL : h.m, options, &h.solver));
  CHECK(pthread_create(&other, NULL, use_every_handle, &h) == 0);
  use_every_handle(&h);
  CHECK(pthread_join(other, NULL) == 0);
  dw_solver_destroy(&h.solver), dw_preconditioner_destroy(&h.m), dw_matrix_destroy(&h.a);
}

static int apply_shared(int64_t n, const double *r, double *z, void *m) { return n != N || dw_preconditioner_apply(m, r, z); }

static void *solve_through_a_callback(void *shared) {
  dw_matrix *a = matrix();
  dw_preconditioner *m = NULL;
  dw_solver *solver = NULL;
  OK(dw_preconditioner_create_callback(a, apply_shared, shared, &m));
  OK(dw_solver_create(a, m, NULL, &solver));
  for (int round = 0; round < 100; round++) solves_to(1, solver);
  dw_solver_destroy(&solver), dw_preconditioner_destroy(&m), dw_matrix_destroy(&a);
  return NULL;
}

static void two_threads_take_turns_from_inside_callbacks(void) {
  dw_matrix *a = matrix();
  dw_preconditioner *m = NULL;
  pthread_t other;
  OK(dw_preconditioner_create(a, NULL, "ilu(level=2)", &m));
  CHECK(pthread_create(&other, NULL, solve_through_a_callback, m) == 0);
  solve_through_a_callback(m);
  CHECK(pthread_join(other, NULL) == 0);
  dw_preconditioner_destroy(&m), dw_matrix_destroy(&a);
}

static void a_forked_child_can_use_a_solver_with_threads(void) {
  dw_matrix *a = matrix();
  dw_solver *solver = NULL;
  int status = -1;
  OK(dw_solver_create(a, NULL, "threads=2", &solver));
  solves_to(1, solver);
  const pid_t child = fork();
  if (child == 0) alarm(60);
  solves_to(1, solver);
  dw_solver_destroy(&solver), dw_matrix_destroy(&a);
  if (child == 0) _exit(0);
  CHECK(waitpid(child, &status, 0) == child && status == 0);
}

/* Half of each row goes in whole, and the other half by elements of two nodes. Then the options change. */
static void rows_elements_and_new_options_reach_the_solver(void) {
  dw_matrix *a = NULL;
  dw_solver *solver = NULL;
  double x[N] = {0}, first, last;
  OK(dw_matrix_create_pattern(NULL, N, 1, 0, start, columns, NULL, &a));
  for (int i = 0; i < N; i++) {
    OK(dw_matrix_add_row(a, i, start[i + 1] - start[i], columns + start[i], values + start[i]));
    OK(dw_matrix_add_element(a, 1, (int32_t[]){i}, values + start[i]));
    for (int k = start[i] + 1; k < start[i + 1]; k++) OK(dw_matrix_add_element(a, 2, (int32_t[]){i, columns[k]}, (double[]){0, values[k], 0, 0}));
  }
  FAILS(dw_matrix_add_row(a, 0, 2, (int32_t[]){0, 7}, values), DW_ERROR_PATTERN, "(0, 7)");
  OK(dw_matrix_assemble(a));
  OK(dw_solver_create(a, NULL, "rtol=0.1", &solver));
  OK(dw_solver_solve(solver, b, x));
  OK(dw_solver_get_real(solver, "initial-norm", &first));
  OK(dw_solver_get_real(solver, "final-norm", &last));
  CHECK(last <= 0.1 * first && !is_exact_times(0.5, x));
  FAILS(dw_solver_set_options(solver, "rtol=1e-9 pc=ilo"), DW_ERROR_OPTIONS, "ilo");
  OK(dw_solver_set_options(solver, "rtol=1e-9"));
  solves_to(0.5, solver);
  dw_solver_destroy(&solver), dw_matrix_destroy(&a);
}

static void a_thousand_rounds_leave_nothing(const char *options, int create_anew) {
  CHECK(threads_fall_to(1));
  dw_matrix *a = NULL;
  dw_solver *solver = NULL;
  memory settled = {0, 0};
  for (int round = 0; round < 1000; round++) {
    if (create_anew || round == 0) {
      dw_solver_destroy(&solver), dw_matrix_destroy(&a);
      a = matrix();
      OK(dw_solver_create(a, NULL, options, &solver));
    }
    OK(dw_matrix_update_values(a, round % 2 ? doubled : values));
    solves_to(round % 2 ? 0.5 : 1, solver);
    if (round == 49) settled = memory_in_use();
  }
  check_flat(settled);
  CHECK(strstr(options, "threads") ? threads() > 1 : threads() == 1);
  dw_solver_destroy(&solver), dw_matrix_destroy(&a);
  CHECK(threads_fall_to(1));
}

static void what_is_not_finite_is_refused_with_its_position(double bad) {
  static double spoilt[5 * N], before[5 * N];
  double x[N] = {0};
  dw_matrix *a = matrix(), *none = NULL;
  dw_solver *solver = NULL;
  OK(dw_solver_create(a, NULL, NULL, &solver));
  memcpy(spoilt, doubled, sizeof spoilt), spoilt[77] = bad, memcpy(before, spoilt, sizeof spoilt);
  FAILS(dw_matrix_create_csr(NULL, N, 1, 0, start, columns, spoilt, NULL, &none), DW_ERROR_VALUE, "position 77");
  FAILS(dw_matrix_update_values(a, spoilt), DW_ERROR_VALUE, "position 77");
  FAILS(dw_matrix_set_geometry(a, 2, spoilt, values), DW_ERROR_VALUE, "position 77");
  CHECK(strstr(dw_last_error(), "coords"));
  FAILS(dw_matrix_set_geometry(a, 2, values, spoilt), DW_ERROR_VALUE, "position 77");
  CHECK(strstr(dw_last_error(), "velocity"));
  FAILS(dw_solver_solve(solver, spoilt, x), DW_ERROR_VALUE, "position 77");
  CHECK(strstr(dw_last_error(), "b holds") && is_exact_times(0, x));
  FAILS(dw_solver_solve(solver, b, spoilt), DW_ERROR_VALUE, "position 77");
  CHECK(!none && memcmp(spoilt, before, sizeof spoilt) == 0);
  solves_to(1, solver);

  /* Neither half of a refused geometry has been kept. */
  dw_permutation *p = NULL;
  FAILS(dw_permutation_create(a, "anisotropy", &p), DW_ERROR_OPTIONS, "coord");
  dw_solver_destroy(&solver), dw_matrix_destroy(&a);
}

/* The products of the first two iterations are a little off, so that the running residual leaves b - Ax for good. */
typedef struct {
  int64_t iteration, first_claim;
} drift;

static int drifting_product(int64_t n, const double *u, double *v, void *context) {
  multiply(u, v);
  for (int i = 0; i < n && ((drift *)context)->iteration < 2; i++) v[i] += 1e-4 * u[i];
  return 0;
}

static int watch(int64_t iteration, double residual, void *context) {
  drift *d = context;
  d->iteration = iteration;
  if (residual <= 1e-8 && !d->first_claim) d->first_claim = iteration;
  return 0;
}

/* Solves, checks the reported residual against a plain loop, and returns the status. */
static int solve_with_drift(const char *method, int64_t most, drift *d) {
  char options[100];
  double x[N] = {0}, image[N], rr = 0, bb = 0, reported = 0;
  dw_matrix *a = NULL;
  dw_solver *solver = NULL;
  *d = (drift){0, 0};
  snprintf(options, sizeof options, "method=%s max-iterations=%d", method, (int)most);
  OK(dw_matrix_create_callback(NULL, N, 1, 0, drifting_product, d, &a));
  OK(dw_solver_create(a, NULL, options, &solver));
  OK(dw_solver_set_monitor(solver, watch, d));
  const int status = dw_solver_solve(solver, b, x);
  OK(dw_solver_get_real(solver, "residual", &reported));
  multiply(x, image);
  for (int i = 0; i < N; i++) rr += pow(b[i] - image[i], 2), bb += b[i] * b[i];
  CHECK(fabs(sqrt(rr / bb) / reported - 1) < 1e-6 && (status == DW_OK) == (reported <= 1e-8));
  dw_solver_destroy(&solver), dw_matrix_destroy(&a);
  return status;
}

static void only_the_recomputed_residual_converges(const char *method) {
  drift d;
  OK(solve_with_drift(method, 100, &d));
  CHECK(d.first_claim > 0 && d.iteration > d.first_claim);
  CHECK(solve_with_drift(method, d.first_claim, &d) == DW_MAX_ITERATIONS && d.iteration == d.first_claim);
}

int main(void) {
  const char *const methods[] = {"cg", "bicgstab", "gmres(restart=100)", "fgmres(restart=100)", "gmresr", "orthomin"};
  atexit(refuse_an_early_exit);
  assemble(2);
  no_failure_prints_exits_or_handles_a_signal();
  two_threads_take_turns_on_one_handle(NULL);
  two_threads_take_turns_from_inside_callbacks();
  rows_elements_and_new_options_reach_the_solver();
  for (int create_anew = 0; create_anew < 2; create_anew++) a_thousand_rounds_leave_nothing("pc=amg", create_anew);
  /* Threads wait long for each other on a busy machine, and a strong wind takes few iterations. */
  assemble(1e4);
  two_threads_take_turns_on_one_handle("pc=ilu threads=2");
  a_forked_child_can_use_a_solver_with_threads();
  for (int create_anew = 0; create_anew < 2; create_anew++) a_thousand_rounds_leave_nothing("threads=2", create_anew);
  assemble(0);
  for (int k = 0; k < 3; k++) what_is_not_finite_is_refused_with_its_position((double[]){NAN, INFINITY, -INFINITY}[k]);
  for (int k = 0; k < COUNT(methods); k++) only_the_recomputed_residual_converges(methods[k]);
  finished = 1;
  return 0;
}
