/* What each call of a time loop sends, as MPI itself counts it. */
#include "pressure_box.h"
#include "profiling.h"

static int rank, size;

static const char *report_of(const dw_solver *solver) {
  const char *text = NULL;
  OK(dw_solver_get_text(solver, "report", &text));
  return text;
}

/* The ranks stand in a row. */
static int has_written_to_neighbours_only(void) {
  for (int other = 0; other < size; other++)
    if (counted.partners[other] && abs(other - rank) != 1) return 0;
  return 1;
}

static void a_step_of_two_iterations_makes_few_reductions(int kind, const char *options, int has_levels) {
  box s = make_box(24, kind, 1);
  dw_solver *solver = NULL;
  OK(dw_solver_create(s.a, NULL, options, &solver));
  OK(dw_solver_set_options(solver, "rtol=10 min-iterations=2"));
  for (int step = 0; step < 20; step++) {
    reset_counts();
    OK(next_step(&s, solver, 1.03));
    CHECK(figure(solver, "iterations") == 2 && strstr(report_of(solver), "method=cg"));
    CHECK(figure(solver, "reductions") == counted.collectives - 1 && figure(solver, "messages") == counted.messages);
    if (step == 0) continue;
    /* A blanked cell costs the question whether its value is right. */
    CHECK(counted.collectives <= (kind == OPEN ? 8 : 10));
    CHECK(has_levels || has_written_to_neighbours_only());
  }
  dw_solver_destroy(&solver), free_box(s);
}

/* One rank's values change their kind in the middle of a loop, so that what the others assume is wrong. */
static void a_change_on_one_rank_reaches_all(const char *options) {
  box s = make_box(16, CLOSED, 1);
  dw_solver *solver = NULL;
  double *image = calloc(s.n, 8), error = 0, norm = 0;
  OK(dw_solver_create(s.a, NULL, options, &solver));
  for (int step = 0; step < 24; step++) {
    if (step == 6 && rank == size - 1) s.values[0] += 1, s.b[5] += 1;
    if (step == 15 && rank == 0)
      for (int k = 0; k < s.start[s.n]; k += 7) s.values[k] *= s.values[k] < 0 ? 0.5 : 1;
    OK(next_step(&s, solver, 1));
    CHECK(strstr(report_of(solver), "singular") ? step < 6 : step >= 6);
    OK(dw_matrix_multiply(s.a, s.x, image));
    for (int i = 0; i < s.n; i++) image[i] -= s.b[i];
    OK(dw_layout_dot(s.layout, 1, image, image, &error));
    OK(dw_layout_dot(s.layout, 1, s.b, s.b, &norm));
    CHECK(error <= 1.001e-16 * norm);
  }
  dw_solver_destroy(&solver), free_box(s), free(image);
}

static void a_failed_refresh_is_an_error_on_all(void) {
  box s = make_box(8, OPEN, 1);
  dw_solver *solver = NULL;
  OK(dw_solver_create(s.a, NULL, "pc=ilu method=gmres", &solver));
  for (int step = 0; step < 3; step++) OK(next_step(&s, solver, 1));
  if (rank == 1) s.values[0] = 0;
  FAILS(next_step(&s, solver, 1), DW_ERROR_SETUP, "rank 1");
  dw_solver_destroy(&solver), free_box(s);
}

#define MAKES(count, call) CHECK((reset_counts(), (call) == DW_OK) && counted.collectives == (count))

static void other_calls_make_one_reduction_or_none(void) {
  box s = make_box(24, OPEN, 1);
  dw_preconditioner *m = NULL;
  double dot;
  OK(dw_preconditioner_create(s.a, NULL, "amg", &m));
  OK(dw_preconditioner_apply(m, s.b, s.x));
  for (int local = 0; local < 2; local++) {
    OK(dw_layout_set_local_checks(s.layout, local));
    MAKES(!local, dw_layout_update_ghosts(s.layout, 1, s.b));
    MAKES(!local, dw_layout_assemble(s.layout, 1, s.b));
    MAKES(!local, dw_matrix_multiply(s.a, s.b, s.x));
    MAKES(!local, dw_preconditioner_apply(m, s.b, s.x));
    MAKES(1, dw_layout_dot(s.layout, 1, s.b, s.x, &dot));
  }
  dw_preconditioner_destroy(&m), free_box(s);
}

static void a_bad_handle_or_array_on_one_rank_is_an_error_on_all(void) {
  box s = make_box(4, OPEN, 1);
  dw_solver *solver = NULL, *other = NULL;
  double dot;
  OK(dw_solver_create(s.a, NULL, NULL, &solver));
  FAILS(dw_solver_solve(rank == 1 ? NULL : solver, s.b, s.x), DW_ERROR_ARGUMENT, "rank 1");
  FAILS(dw_solver_solve(solver, rank == 1 ? NULL : s.b, s.x), DW_ERROR_ARGUMENT, "rank 1");
  FAILS(dw_solver_create(rank == 1 ? (dw_matrix *)solver : s.a, NULL, NULL, &other), DW_ERROR_ARGUMENT, "rank 1");
  FAILS(dw_solver_set_nonlinear_residual(rank == 1 ? NULL : solver, 1), DW_ERROR_ARGUMENT, "rank 1");
  FAILS(dw_matrix_update_values(rank == 1 ? NULL : s.a, s.values), DW_ERROR_ARGUMENT, "rank 1");
  FAILS(dw_matrix_multiply(rank == 1 ? NULL : s.a, s.b, s.x), DW_ERROR_ARGUMENT, "rank 1");
  FAILS(dw_layout_dot(rank == 1 ? NULL : s.layout, 1, s.b, s.b, &dot), DW_ERROR_ARGUMENT, "rank 1");
  FAILS(dw_layout_update_ghosts(s.layout, 1, rank == 1 ? NULL : s.x), DW_ERROR_ARGUMENT, "rank 1");
  OK(dw_solver_solve(solver, s.b, s.x));
  dw_solver_destroy(&solver), free_box(s);
}

/* Ids that are dealt round the ranks have their keepers everywhere. */
static void scattered_ids_are_found_through_few_partners(void) {
  enum { N = 500 };
  int64_t ids[2 * N];
  double v[2 * N];
  dw_layout *layout = NULL;
  for (int k = 0; k < 2 * N; k++) v[k] = ids[k] = (int64_t)(k % N) * 7919 * size + (rank + k / N) % size;
  reset_counts();
  OK(dw_layout_create_owned_mpi(MPI_COMM_WORLD, N, N, ids, &layout));
  CHECK(count_partners() <= 8 + size / 8);
  memset(v + N, 0, N * sizeof *v);
  OK(dw_layout_update_ghosts(layout, 1, v));
  for (int k = 0; k < 2 * N; k++) CHECK(v[k] == ids[k]);
  dw_layout_destroy(&layout);
}

int main(int argc, char **argv) {
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank), MPI_Comm_size(MPI_COMM_WORLD, &size);
  scattered_ids_are_found_through_few_partners();
  if (size > 8) return MPI_Finalize();
  for (int kind = OPEN; kind <= HALVED; kind++) {
    a_step_of_two_iterations_makes_few_reductions(kind, "", 1);
    a_step_of_two_iterations_makes_few_reductions(kind, "pc=dilu", 0);
  }
  a_change_on_one_rank_reaches_all("");
  a_change_on_one_rank_reaches_all("pc=dilu");
  a_failed_refresh_is_an_error_on_all();
  other_calls_make_one_reduction_or_none();
  a_bad_handle_or_array_on_one_rank_is_an_error_on_all();
  return MPI_Finalize();
}
