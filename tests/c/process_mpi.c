/* The library as a guest in an MPI job. It prints a digest of its answers, which every run must repeat.
 * With --rounds it checks instead that a thousand rounds leave no memory, communicator or thread behind, and what happens
 * when memory runs out. */
#define _GNU_SOURCE
#include <sys/resource.h>

#include "downwind_mpi.h"
#include "usage.h"

static int rank, ranks;

/* Convection and diffusion on bilinear elements, `side` by `side` on each rank. All ranks share the node with id 0, so
 * that its sums have an order to get wrong. */
typedef struct {
  int n;
  double *values, *b, *x;
  dw_layout *layout;
  dw_matrix *a;
} strip;

static strip make_strip(MPI_Comm comm, int side) {
  const int n = (side + 1) * (side + 1), elements = side * side;
  strip s = {n, calloc(16 * elements, 8), calloc(n, 8), calloc(n, 8), NULL, NULL};
  int32_t *start = calloc(elements + 1, 4), *nodes = calloc(4 * elements, 4);
  int64_t *ids = calloc(n, 8);
  for (int i = 0; i < n; i++) ids[i] = i == n / 2 ? 0 : 1 + rank * side * (side + 1) + i, s.b[i] = sin(1 + ids[i]);
  for (int e = 0; e < elements; e++) {
    start[e + 1] = 4 * (e + 1);
    for (int p = 0; p < 4; p++) {
      nodes[4 * e + p] = e + e / side + p % 2 + p / 2 * (side + 1);
      for (int q = 0; q < 4; q++) s.values[16 * e + 4 * p + q] = (p == q ? 3.6 : q == p - 1 ? -1.4 : -1) * (2 + sin(e + rank));
    }
  }
  OK(dw_layout_create_shared_mpi(comm, n, ids, &s.layout));
  OK(dw_matrix_create_elements(s.layout, n, 1, 0, elements, start, nodes, s.values, NULL, &s.a));
  free(start), free(nodes), free(ids);
  return s;
}

static void free_strip(strip s) { dw_matrix_destroy(&s.a), dw_layout_destroy(&s.layout), free(s.values), free(s.b), free(s.x); }

static void solve(dw_solver *solver, strip s) {
  memset(s.x, 0, s.n * sizeof *s.x);
  OK(dw_solver_solve(solver, s.b, s.x));
  CHECK(figure(solver, "iterations") <= 60);
}

/* Each rank in turn comes late, so that messages arrive in another order. */
static void the_same_input_gives_the_same_bits(const char *options) {
  uint64_t first = 0, all = 0;
  for (int late = 0; late < ranks; late++) {
    dw_solver *solver = NULL;
    usleep(rank == late ? 2000 : 0);
    strip s = make_strip(MPI_COMM_WORLD, 50);
    OK(dw_solver_create(s.a, NULL, options, &solver));
    usleep(rank == late ? 2000 : 0);
    solve(solver, s);
    uint64_t digest = rank;
    for (size_t k = 0; k < s.n * sizeof *s.x; k++) digest = 1000003 * digest + ((unsigned char *)s.x)[k];
    if (late == 0) first = digest;
    CHECK(digest == first);
    dw_solver_destroy(&solver), free_strip(s);
  }
  MPI_Reduce(&first, &all, 1, MPI_UINT64_T, MPI_BXOR, 0, MPI_COMM_WORLD);
  if (rank == 0) printf("%016llx %s\n", (unsigned long long)all, options);
}

/* The last rank is allowed more and more memory, so that it runs out at one point of the set-up after another. */
static void one_rank_running_out_of_memory_is_an_error_on_all(const char *options) {
  strip s = make_strip(MPI_COMM_WORLD, 500);
  dw_solver *solver = NULL;
  struct rlimit usual;
  int status = DW_ERROR_MEMORY, failures = -1;
  char named[32];
  sprintf(named, "rank %d", ranks - 1);
  CHECK(getrlimit(RLIMIT_AS, &usual) == 0);
  for (long more = 16 << 10; status == DW_ERROR_MEMORY; more += 32 << 10, failures++) {
    const struct rlimit tight = {1024 * (process_status("VmSize:") + more), usual.rlim_max};
    OK(dw_solver_create(s.a, NULL, options, &solver));
    CHECK(setrlimit(RLIMIT_AS, rank == ranks - 1 ? &tight : &usual) == 0);
    status = dw_solver_solve(solver, s.b, s.x);
    CHECK(setrlimit(RLIMIT_AS, &usual) == 0);
    CHECK(status == DW_OK || (status == DW_ERROR_MEMORY && strstr(dw_last_error(), named)));
    solve(solver, s);
    memset(s.x, 0, s.n * sizeof *s.x);
    dw_solver_destroy(&solver);
  }
  CHECK(failures >= 2);
  free_strip(s);
}

static void the_environment_of_rank_0_counts(void) {
  strip s = make_strip(MPI_COMM_WORLD, 10);
  dw_solver *solver = NULL;
  if (rank == 0) setenv("DOWNWIND_OPTIONS", "max-iterations=1", 1);
  OK(dw_solver_create(s.a, NULL, NULL, &solver));
  unsetenv("DOWNWIND_OPTIONS");
  CHECK(dw_solver_solve(solver, s.b, s.x) == DW_MAX_ITERATIONS && figure(solver, "iterations") == 1);
  dw_solver_destroy(&solver), free_strip(s);
}

/* MPI copies an attribute to each duplicate of a communicator, and deletes it when that is freed. */
static int duplicates;

static int count_copy(MPI_Comm comm, int key, void *state, void *in, void *out, int *keep) {
  (void)comm, (void)key, (void)state;
  *(void **)out = in, *keep = 1, duplicates++;
  return MPI_SUCCESS;
}

static int count_deletion(MPI_Comm comm, int key, void *value, void *state) {
  (void)comm, (void)key, (void)value, (void)state;
  duplicates--;
  return MPI_SUCCESS;
}

static void a_thousand_rounds_leave_nothing(MPI_Comm comm, const char *options, int create_anew) {
  const long threads_before = threads();
  memory settled = {0, 0};
  strip s = {0};
  dw_solver *solver = NULL;
  for (int round = 0; round < 1000; round++) {
    if (create_anew || round == 0) {
      free_strip(s), dw_solver_destroy(&solver);
      CHECK(duplicates == 0);
      s = make_strip(comm, 6);
      OK(dw_solver_create(s.a, NULL, options, &solver));
    }
    s.values[0] = 20 + round % 2;
    OK(dw_matrix_update_values(s.a, s.values));
    solve(solver, s);
    CHECK(duplicates == 1);
    if (round == 49) settled = memory_in_use();
  }
  check_flat(settled);
  dw_solver_destroy(&solver), free_strip(s);

  /* Nor does a layout that is refused. */
  CHECK(dw_layout_create_shared_mpi(comm, 2, (int64_t[]){1, rank > 0 ? 2 : 1}, &(dw_layout *){NULL}) == DW_ERROR_PATTERN);
  CHECK(duplicates == 0 && threads_fall_to(threads_before));
}

int main(int argc, char **argv) {
  const char *const options[] = {"", "pc=amg", "method=gmres pc=schwarz(ilu)", "pc=schur-direct", "pc=amg threads=2"};
  int provided, key;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank), MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  if (argc > 1) {
    MPI_Comm_create_keyval(count_copy, count_deletion, &key, NULL);
    MPI_Comm_set_attr(MPI_COMM_WORLD, key, NULL);
    for (int create_anew = 0; create_anew < 2; create_anew++)
      a_thousand_rounds_leave_nothing(MPI_COMM_WORLD, "pc=schwarz(ilu)", create_anew);
    the_environment_of_rank_0_counts();
    one_rank_running_out_of_memory_is_an_error_on_all("pc=amg method=fgmres");
    one_rank_running_out_of_memory_is_an_error_on_all("pc=schwarz(ilu) method=gmres");
  } else {
    for (int k = 0; k < COUNT(options); k++) the_same_input_gives_the_same_bits(options[k]);
  }
  return MPI_Finalize();
}
