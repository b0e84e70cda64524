/* Drives the shared library through its header, on one process. It also runs under Valgrind. */
#define _GNU_SOURCE
#include <fenv.h>
#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "usage.h"

/* Upwind convection and diffusion on a line. */
typedef struct {
  int n;
  int32_t *start, *columns;
  double *values, *b, *x;
} line;

static line make_line(int n, int base) {
  line s = {n, calloc(n + 1, 4), calloc(3 * n, 4), calloc(3 * n, 8), calloc(n, 8), calloc(n, 8)};
  int k = 0;
  for (int i = 0; i < n; i++) {
    s.start[i] = k + base;
    for (int j = i + 1; j >= i - 1; j--) {
      if (j < 0 || j == n) continue;
      s.columns[k] = j + base;
      s.values[k] = j == i ? 3.5 : j < i ? -1 : -2;
      s.b[i] += s.values[k++] * sin(j);
    }
  }
  s.start[n] = k + base;
  return s;
}

static void free_line(line s) { free(s.start), free(s.columns), free(s.values), free(s.b), free(s.x); }

static dw_matrix *matrix_of(line s) {
  dw_matrix *a = NULL;
  OK(dw_matrix_create_csr(NULL, s.n, 1, s.start[0], s.start, s.columns, s.values, NULL, &a));
  return a;
}

static void solve_and_check(dw_solver *solver, line s) {
  memset(s.x, 0, s.n * sizeof *s.x);
  OK(dw_solver_solve(solver, s.b, s.x));
  for (int i = 0; i < s.n; i++) CHECK(fabs(s.x[i] - sin(i)) < 1e-5);
}

static void *every_kind_of_solve(void *base) {
  const char *options[] = {NULL, "pc=amg", "method=direct", "method=gmresr pc=ilu(level=1)", "method=gmres side=split pc=dilu",
                           "method=richardson pc=multiplicative(line-jacobi, gauss-seidel(sweep=symmetric))",
                           "method=orthomin pc=schwarz(restricted(bidiagonal, jacobi))", "threads=2"};
  line s = make_line(900, *(int *)base);
  dw_matrix *a = matrix_of(s);
  for (int k = 0; k < COUNT(options); k++) {
    dw_solver *solver = NULL;
    const char *report = NULL;
    double residual = 1, history[2];
    OK(dw_solver_create(a, NULL, options[k], &solver));
    solve_and_check(solver, s);
    OK(dw_solver_get_real(solver, "residual", &residual));
    OK(dw_solver_get_history(solver, 2, history));
    OK(dw_solver_get_text(solver, "report", &report));
    CHECK(residual <= 1e-8 && history[0] == 1 && history[1] < 1 && strstr(report, "converged") && figure(solver, "bytes") > 0);
    OK(dw_solver_destroy(&solver));
  }
  OK(dw_matrix_destroy(&a));
  free_line(s);
  return NULL;
}

static void two_threads_with_their_own_handles(void) {
  pthread_t other;
  int zero = 0, one = 1;
  CHECK(pthread_create(&other, NULL, every_kind_of_solve, &one) == 0);
  every_kind_of_solve(&zero);
  CHECK(pthread_join(other, NULL) == 0);
}

static void handles_may_go_in_any_order_and_come_before_the_values(void) {
  line s = make_line(50, 0);
  double zeros[150] = {0}, r[50];
  int64_t new_to_old[50], old_to_new[50], line_of_node[50];
  dw_matrix *a = NULL;
  dw_permutation *p = NULL;
  dw_preconditioner *m = NULL;
  dw_solver *solver = NULL;
  OK(dw_matrix_create_csr(NULL, 50, 1, 0, s.start, s.columns, zeros, NULL, &a));
  OK(dw_solver_create(a, NULL, "pc=ilu", &solver));
  OK(dw_matrix_update_values(a, s.values));
  solve_and_check(solver, s);
  OK(dw_solver_destroy(&solver));

  OK(dw_permutation_create(a, "downwind", &p));
  OK(dw_permutation_get(p, 1, new_to_old, old_to_new, line_of_node));
  for (int i = 0; i < 50; i++) CHECK(new_to_old[i] == 50 - i && old_to_new[i] == 50 - i && line_of_node[i] == 1);
  OK(dw_preconditioner_create(a, p, "line-jacobi", &m));
  memcpy(r, s.b, sizeof r);
  OK(dw_preconditioner_apply(m, r, r));
  CHECK(fabs(r[7] - sin(7)) < 1e-12);
  OK(dw_solver_create(a, m, NULL, &solver));
  OK(dw_matrix_destroy(&a));
  OK(dw_permutation_destroy(&p));
  OK(dw_preconditioner_destroy(&m));
  CHECK(a == NULL && p == NULL && m == NULL);
  solve_and_check(solver, s);
  CHECK(figure(solver, "iterations") == 1);
  OK(dw_solver_solve(solver, s.b, s.b));
  CHECK(fabs(s.b[7] - sin(7)) < 1e-7);
  OK(dw_solver_destroy(&solver));
  OK(dw_solver_destroy(&solver));
  OK(dw_solver_destroy(NULL));
  free_line(s);
}

static void blocks_are_read_by_rows_or_by_columns(void) {
  const int64_t start[] = {0, 1}, columns[] = {0};
  const double block[] = {1, 2, 3, 4}, b[] = {3, 7}, expected[2][2] = {{1, 1}, {4.5, -0.5}};
  for (int k = 0; k < 2; k++) {
    dw_matrix *a = NULL;
    dw_solver *solver = NULL;
    double x[2] = {0};
    OK(dw_matrix_create_csr64(NULL, 1, 2, 0, start, columns, block, k ? "blocks=column-major" : NULL, &a));
    OK(dw_solver_create(a, NULL, NULL, &solver));
    OK(dw_solver_solve(solver, b, x));
    CHECK(fabs(x[0] - expected[k][0]) + fabs(x[1] - expected[k][1]) < 1e-12);
    dw_solver_destroy(&solver), dw_matrix_destroy(&a);
  }
}

static void bad_arrays_are_refused_with_the_likely_cause(void) {
  const int32_t from_0[] = {0, 1, 2, 3}, from_1[] = {1, 2, 3, 4}, falling[] = {0, 2, 1, 3};
  const int64_t wide[] = {0, 1, 2, 3};
  const double ones[] = {1, 1, 1}, holes[] = {1, NAN, 1};
  dw_matrix *a = NULL;
  FAILS(dw_matrix_create_csr(NULL, 3, 1, 0, from_1, from_1, ones, NULL, &a), DW_ERROR_PATTERN, "index_base = 1");
  FAILS(dw_matrix_create_csr(NULL, 3, 1, 1, from_0, from_0, ones, NULL, &a), DW_ERROR_PATTERN, "index_base = 0");
  FAILS(dw_matrix_create_csr(NULL, 3, 1, 0, from_0, from_1, ones, NULL, &a), DW_ERROR_PATTERN, "count from 1");
  FAILS(dw_matrix_create_csr(NULL, 3, 1, 0, (const void *)wide, (const void *)wide, ones, NULL, &a), DW_ERROR_PATTERN, "64-bit");
  FAILS(dw_matrix_create_csr(NULL, 3, 1, 0, falling, from_0, ones, NULL, &a), DW_ERROR_PATTERN, "falls from 2 to 1");
  FAILS(dw_matrix_create_csr(NULL, 3, 1, 0, from_0, from_0, holes, NULL, &a), DW_ERROR_VALUE, "position 1");
  FAILS(dw_matrix_create_csr(NULL, 3, 1, 0, from_0, NULL, ones, NULL, &a), DW_ERROR_ARGUMENT, "columns is NULL");
  FAILS(dw_matrix_create_csr(NULL, 3, 0, 0, from_0, from_0, ones, NULL, &a), DW_ERROR_ARGUMENT, "block_size");
  FAILS(dw_matrix_create_csr(NULL, -1, 1, 0, from_0, from_0, ones, NULL, &a), DW_ERROR_ARGUMENT, "n_nodes");
  FAILS(dw_matrix_create_csr(NULL, INT64_MAX, 1, 0, from_0, from_0, ones, NULL, &a), DW_ERROR_MEMORY, "limit");
  FAILS(dw_matrix_create_csr(NULL, 3, 1, 0, from_0, from_0, ones, "block=x", &a), DW_ERROR_OPTIONS, "`blocks`");
  FAILS(dw_matrix_create_csr(NULL, 3, 1, 0, from_0, from_0, ones, NULL, NULL), DW_ERROR_ARGUMENT, "NULL");
  CHECK(a == NULL);

  double x[] = {5, 5, 5};
  dw_solver *solver = NULL;
  dw_layout *layout = NULL;
  OK(dw_matrix_create_csr(NULL, 3, 1, 0, from_0, from_0, ones, NULL, &a));
  OK(dw_solver_create(a, NULL, NULL, &solver));
  FAILS(dw_matrix_update_values(a, holes), DW_ERROR_VALUE, "position 1");
  FAILS(dw_matrix_update_faces(a, ones, ones, ones), DW_ERROR_ARGUMENT, "dw_matrix_update_values");
  FAILS(dw_matrix_set_geometry(a, 1, holes, NULL), DW_ERROR_VALUE, "coords");
  FAILS(dw_solver_solve(solver, holes, x), DW_ERROR_VALUE, "b holds NaN");
  FAILS(dw_solver_solve(NULL, ones, x), DW_ERROR_ARGUMENT, "dw_solver is NULL");
  FAILS(dw_solver_solve((dw_solver *)a, ones, x), DW_ERROR_ARGUMENT, "a dw_matrix was given");
  FAILS(dw_solver_get_real(solver, "residue", x), DW_ERROR_ARGUMENT, "residual");
  FAILS(dw_layout_create_shared(0, 3, wide, &layout), DW_ERROR_MPI, "MPI");
  CHECK(x[0] == 5 && x[1] == 5 && layout == NULL);
  OK(dw_solver_solve(solver, ones, x));
  CHECK(x[1] == 1);
  dw_solver *stale = solver;
  dw_solver_destroy(&solver), dw_matrix_destroy(&a);
  FAILS(dw_solver_solve(stale, ones, x), DW_ERROR_ARGUMENT, "destroyed");
  CHECK(strcmp(dw_status_name(DW_STAGNATED), "DW_STAGNATED") == 0 && strchr(dw_version(), '.'));
}

static void no_nodes_are_a_system_too(void) {
  dw_matrix *a = NULL;
  dw_solver *solver = NULL;
  OK(dw_matrix_create_csr(NULL, 0, 1, 0, NULL, NULL, NULL, NULL, &a));
  OK(dw_solver_create(a, NULL, NULL, &solver));
  OK(dw_solver_solve(solver, NULL, NULL));
  dw_solver_destroy(&solver), dw_matrix_destroy(&a);
}

static int stop_at_two(int64_t iteration, double residual, void *solver) {
  double ignored;
  CHECK(residual > 0 && dw_solver_get_real(solver, "residual", &ignored) == DW_ERROR_ARGUMENT);
  return iteration == 2;
}

static void several_right_hand_sides_follow_one_another(void) {
  line s = make_line(50, 0);
  double both[100], x[100] = {0};
  dw_matrix *a = matrix_of(s);
  dw_solver *solver = NULL;
  for (int i = 0; i < 100; i++) both[i] = (i < 50 ? 1 : -2) * s.b[i % 50];
  OK(dw_solver_create(a, NULL, "projection=4 precision=single", &solver));
  for (int count = -1; count <= 0; count++) FAILS(dw_solver_solve_many(solver, count, both, x), DW_ERROR_ARGUMENT, "from 1");
  FAILS(dw_solver_solve_many(solver, INT32_MAX, both, x), DW_ERROR_ARGUMENT, "from 1");
  OK(dw_solver_solve_many(solver, 2, both, x));
  for (int i = 0; i < 100; i++) CHECK(fabs(x[i] - (i < 50 ? 1 : -2) * sin(i % 50)) < 1e-5);
  dw_solver_destroy(&solver), dw_matrix_destroy(&a), free_line(s);
}

static void a_monitor_stops_a_solve(void) {
  line s = make_line(50, 0);
  dw_matrix *a = matrix_of(s);
  dw_solver *solver = NULL;
  OK(dw_solver_create(a, NULL, "pc=jacobi", &solver));
  OK(dw_solver_set_monitor(solver, stop_at_two, solver));
  FAILS(dw_solver_solve(solver, s.b, s.x), DW_STOPPED, "monitor");
  CHECK(figure(solver, "iterations") == 2);
  dw_solver_destroy(&solver), dw_matrix_destroy(&a), free_line(s);
}

static void the_floating_point_mode_stays_the_hosts(void) {
  const int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
  line s = make_line(50, 0);
  dw_matrix *a = matrix_of(s);
  dw_solver *solver = NULL;
  OK(dw_solver_create(a, NULL, "pc=jacobi", &solver));
  memset(s.values, 0, 148 * sizeof *s.values);
  fesetround(FE_UPWARD), feclearexcept(FE_ALL_EXCEPT), feenableexcept(traps);
  OK(dw_matrix_update_values(a, s.values));
  FAILS(dw_solver_solve(solver, s.b, s.x), DW_ERROR_SETUP, "row 0");
  CHECK(fegetround() == FE_UPWARD && fegetexcept() == traps && fetestexcept(FE_ALL_EXCEPT) == 0);
  fesetenv(FE_DFL_ENV);
  dw_solver_destroy(&solver), dw_matrix_destroy(&a), free_line(s);
}

static long peak_kilobytes(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss;
}

static void a_thousand_rounds_keep_memory_flat(void) {
  line s = make_line(10000, 0);
  long settled = 0;
  for (int round = 0; round < 1000; round++) {
    dw_matrix *a = matrix_of(s);
    dw_solver *solver = NULL;
    OK(dw_solver_create(a, NULL, NULL, &solver));
    solve_and_check(solver, s);
    dw_solver_destroy(&solver), dw_matrix_destroy(&a);
    if (round == 20) settled = peak_kilobytes();
  }
  CHECK(peak_kilobytes() <= settled + 4096);
  free_line(s);
}

/* A limit on the size of files stands in for a full disk. */
static void a_dump_that_cannot_be_finished_leaves_nothing(void) {
  char folder[] = "/tmp/downwind-XXXXXX", options[64];
  struct rlimit before;
  line s = make_line(900, 0);
  dw_matrix *a = matrix_of(s);
  dw_solver *solver = NULL;
  CHECK(mkdtemp(folder) && getrlimit(RLIMIT_FSIZE, &before) == 0 && signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
  sprintf(options, "dump=%s", folder);
  OK(dw_solver_create(a, NULL, options, &solver));
  CHECK(setrlimit(RLIMIT_FSIZE, &(struct rlimit){4096, before.rlim_max}) == 0);
  const int status = dw_solver_solve(solver, s.b, s.x);
  CHECK(setrlimit(RLIMIT_FSIZE, &before) == 0);
  FAILS(status, DW_ERROR_FILE, folder);
  CHECK(s.x[1] == 0 && rmdir(folder) == 0);
  dw_solver_destroy(&solver), dw_matrix_destroy(&a), free_line(s);
}

/* The limit rises until the factors fit, so that one allocation after another is the first to fail. */
static void a_direct_solve_that_has_no_room_is_an_error(void) {
  line s = make_line(200000, 0);
  dw_matrix *a = matrix_of(s);
  struct rlimit usual;
  int status = DW_ERROR_MEMORY, failures = -1;
  CHECK(getrlimit(RLIMIT_AS, &usual) == 0);
  for (long more = 2 << 10; status == DW_ERROR_MEMORY; more += 3 << 10, failures++) {
    const struct rlimit tight = {1024 * (process_status("VmSize:") + more), usual.rlim_max};
    dw_solver *solver = NULL;
    OK(dw_solver_create(a, NULL, "method=direct", &solver));
    CHECK(setrlimit(RLIMIT_AS, &tight) == 0);
    status = dw_solver_solve(solver, s.b, s.x);
    CHECK(setrlimit(RLIMIT_AS, &usual) == 0);
    dw_solver_destroy(&solver);
  }
  CHECK(status == DW_OK && failures > 3);
  dw_matrix_destroy(&a), free_line(s);
}

static void running_out_of_memory_is_an_error(void) {
  const struct rlimit gigabyte = {1 << 30, 1 << 30};
  line large = make_line(5000000, 0), small = make_line(50, 0);
  dw_matrix *a = matrix_of(large), *other = matrix_of(small);
  dw_solver *solver = NULL;
  CHECK(setrlimit(RLIMIT_AS, &gigabyte) == 0);
  OK(dw_solver_create(a, NULL, "method=gmres(restart=100)", &solver));
  FAILS(dw_solver_solve(solver, large.b, large.x), DW_ERROR_MEMORY, "out of memory");
  OK(dw_matrix_multiply(a, large.b, large.x));
  dw_solver_destroy(&solver), dw_matrix_destroy(&a), free_line(large);
  OK(dw_solver_create(other, NULL, NULL, &solver));
  solve_and_check(solver, small);
  dw_solver_destroy(&solver), dw_matrix_destroy(&other), free_line(small);
}

int main(int argc, char **argv) {
  two_threads_with_their_own_handles();
  handles_may_go_in_any_order_and_come_before_the_values();
  blocks_are_read_by_rows_or_by_columns();
  bad_arrays_are_refused_with_the_likely_cause();
  no_nodes_are_a_system_too();
  several_right_hand_sides_follow_one_another();
  a_monitor_stops_a_solve();
  /* Valgrind has no floating-point traps, and its own use of memory. */
  if (argc > 1 && strcmp(argv[1], "--valgrind") == 0) return 0;
  the_floating_point_mode_stays_the_hosts();
  a_thousand_rounds_keep_memory_flat();
  a_dump_that_cannot_be_finished_leaves_nothing();
  a_direct_solve_that_has_no_room_is_an_error();
  running_out_of_memory_is_an_error();
  return 0;
}
