/* Seeded properties on several ranks: fields in any units, and random sequences of calls. Each rank knows the whole system. */
#include <mpi.h>

#include "check.h"

enum { SIDE = 40, CELLS = SIDE * SIDE, MOST_FIELDS = 3, MOST = MOST_FIELDS * CELLS };
enum { BLOCKS, INTERLEAVED, ONE_AFTER_ANOTHER };

static int rank, size;
static uint64_t seed;

/* In [0, 1), and the same on all ranks. */
static double draw(void) {
  seed = seed * 6364136223846793005u + 1442695040888963407u;
  return (double)(seed >> 11) / 9007199254740992.0;
}

typedef struct {
  int fields, arrangement, is_closed, has_empty_rank;
  double wind, coupling, grading, equation[MOST_FIELDS], unknown[MOST_FIELDS];
} model;

typedef struct {
  int block, n, start[MOST + 1], column[5 * MOST_FIELDS * MOST], local[MOST];
  int64_t ids[MOST];
  double values[5 * MOST_FIELDS * MOST], b[MOST], x[MOST];
  dw_layout *layout;
  dw_matrix *a;
} part;

static part own;

static int owner(const model *m, int cell) { return cell / SIDE * (size - (m->has_empty_rank && size > 1)) / SIDE; }
static int place(const model *m, int cell, int f) { return m->arrangement == ONE_AFTER_ANOTHER ? f * CELLS + cell : cell * m->fields + f; }
static int cell_of(const model *m, int k) { return m->arrangement == ONE_AFTER_ANOTHER ? k % CELLS : k / m->fields; }
static int field_of(const model *m, int k) { return m->arrangement == ONE_AFTER_ANOTHER ? k / CELLS : k % m->fields; }

/* The cell itself, and then its four neighbours; -1 beyond a wall. */
static int neighbour(int cell, int side) {
  const int has[5] = {1, cell % SIDE > 0, cell % SIDE < SIDE - 1, cell >= SIDE, cell < CELLS - SIDE}, step[5] = {0, -1, 1, -SIDE, SIDE};
  return has[side] ? cell + step[side] : -1;
}

static double entry(const model *m, int cell, int side, int f, int g) {
  const double weights[5] = {0, 1 + m->wind, 1, 1, 1};
  double value = -weights[side];
  for (int other = 1; other < 5 && side == 0; other++) value += neighbour(cell, other) >= 0 || !m->is_closed ? weights[other] : 0;
  return value * (f == g ? 1 : m->coupling) * (1 + m->grading * (cell % 7)) * m->equation[f] * m->unknown[g];
}

static double row_times(const model *m, int k, const double *whole) {
  double sum = 0;
  for (int side = 0, cell = cell_of(m, k); side < 5; side++)
    for (int g = 0; g < m->fields && neighbour(cell, side) >= 0; g++)
      sum += entry(m, cell, side, field_of(m, k), g) * whole[place(m, neighbour(cell, side), g)];
  return sum;
}

static int unknown_at(int k) { return (int)own.ids[k / own.block] * own.block + k % own.block; }

static void fill(const model *m) {
  const int b = own.block;
  for (int i = 0, e = 0; i < own.n; own.start[++i] = e)
    for (int side = 0, k = unknown_at(i * b), cell = cell_of(m, k); side < 5; side++)
      for (int g = 0; g < m->fields && neighbour(cell, side) >= 0; g += b, e++) {
        own.column[e] = own.local[place(m, neighbour(cell, side), g) / b];
        for (int at = 0; at < b * b; at++) own.values[e * b * b + at] = entry(m, cell, side, field_of(m, k) + at / b, g + at % b);
      }
}

/* The ghosts are the nodes of the next line of cells on each side. */
static void create(const model *m) {
  int count = 0;
  own.block = m->arrangement == BLOCKS ? m->fields : 1;
  for (int is_ghost = 0; is_ghost < 2; is_ghost++) {
    own.n = count;
    for (int k = 0; k < m->fields * CELLS; k += own.block) {
      int cell = cell_of(m, k), is_near = 0;
      for (int side = 0; side < 5; side++) is_near |= neighbour(cell, side) >= 0 && owner(m, neighbour(cell, side)) == rank;
      if (is_near && (owner(m, cell) != rank) == is_ghost) own.ids[count] = k / own.block, own.local[k / own.block] = count, count++;
    }
  }
  fill(m);
  OK(dw_layout_create_owned(MPI_Comm_c2f(MPI_COMM_WORLD), own.n, count - own.n, own.ids, &own.layout));
  OK(dw_matrix_create_csr(own.layout, own.n, own.block, 0, own.start, own.column, own.values, NULL, &own.a));
}

/* Solves for the image of `exact` from zero, and leaves all of x in `whole`. */
static int solve(const model *m, dw_solver *solver, const double *exact, double *whole) {
  for (int k = 0; k < own.n * own.block; k++) own.b[k] = row_times(m, unknown_at(k), exact), own.x[k] = 0;
  const int status = dw_solver_solve(solver, own.b, own.x);
  memset(whole, 0, MOST * sizeof *whole);
  for (int k = 0; k < own.n * own.block; k++) whole[unknown_at(k)] = own.x[k];
  MPI_Allreduce(MPI_IN_PLACE, whole, MOST, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
  return status;
}

static double exact[MOST], whole[MOST];

static void every_field_converges_in_any_units(int arrangement) {
  model m = {2 + (draw() < 0.5), arrangement, 0, 0, draw() < 0.5 ? 0 : 2, 0.3 * draw(), 0, {0}, {0}};
  dw_solver *solver = NULL;
  for (int f = 0; f < m.fields; f++) m.equation[f] = pow(10, 24 * draw() - 12), m.unknown[f] = pow(10, 24 * draw() - 12);
  for (int k = 0; k < m.fields * CELLS; k++) exact[k] = (1 + draw()) / m.unknown[field_of(&m, k)];
  create(&m);
  OK(dw_solver_create(own.a, NULL, "", &solver));
  OK(solve(&m, solver, exact, whole));
  for (int k = 0; k < m.fields * CELLS; k++) CHECK(fabs(whole[k] / exact[k] - 1) < 1e-4);
  dw_solver_destroy(&solver), dw_matrix_destroy(&own.a), dw_layout_destroy(&own.layout);
}

static void a_used_solver_does_as_well_as_a_fresh_one(int fields, int has_empty_rank) {
  static const char *const settings[] = {"pc=auto refresh=always", "pc=auto refresh=adaptive", "pc=amg refresh=always", "pc=ilu refresh=always"};
  model m = {fields, BLOCKS, 0, has_empty_rank, 0, 0.3, 0, {1, 1, 1}, {1, 1, 1}};
  dw_solver *used = NULL, *fresh = NULL;
  double rtol = 1e-8;
  char options[80] = "";
  create(&m);
  OK(dw_solver_create(own.a, NULL, "", &used));
  for (int step = 0; step < 14; step++) {
    const int event = (int)(10 * draw());
    if (event == 0) m.wind = m.wind > 0 ? 0 : 3 * draw();
    if (event == 1) m.is_closed = !m.is_closed && fields == 1;
    if (event == 2) m.coupling = m.coupling > 0 ? 0 : 0.3;
    if (event == 3) m.grading = m.grading > 0 ? 0 : 2;
    if (event == 4) m.equation[0] *= 1 + draw();
    if (event == 5) {
      rtol = pow(0.1, 2 + (int)(8 * draw()));
      snprintf(options, sizeof options, "%s rtol=%g", settings[(int)(4 * draw())], rtol);
      OK(dw_solver_set_options(used, options));
    }
    if (event == 6) {
      own.values[0] = rank == 0 ? NAN : own.values[0];
      CHECK(dw_matrix_update_values(own.a, own.values) == DW_ERROR_VALUE);
    }
    fill(&m);
    if (event < 5) OK(dw_matrix_update_values(own.a, own.values));
    for (int k = 0; k < fields * CELLS; k++) exact[k] = event == 7 ? 0 : draw();
    OK(dw_solver_create(own.a, NULL, options, &fresh));
    OK(solve(&m, fresh, exact, whole));
    OK(solve(&m, used, exact, whole));
    double left = 0, source = 0;
    for (int k = 0; k < fields * CELLS; k++)
      left = hypot(left, row_times(&m, k, whole) - row_times(&m, k, exact)), source = hypot(source, row_times(&m, k, exact));
    CHECK(left <= 1.01 * rtol * source);
    /* A used solver may have gone over to cheaper steps. */
    CHECK(figure(used, "iterations") <= 4 * figure(fresh, "iterations") + 100);
    dw_solver_destroy(&fresh);
  }
  dw_solver_destroy(&used), dw_matrix_destroy(&own.a), dw_layout_destroy(&own.layout);
}

int main(int argc, char **argv) {
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank), MPI_Comm_size(MPI_COMM_WORLD, &size);
  for (int trial = argc > 2 ? atoi(argv[2]) : 0; trial < (argc > 1 ? atoi(argv[1]) : 12); trial++) {
    seed = 977u * trial + 1, draw();
    if (argc > 1 && rank == 0) printf("seed %d\n", trial), fflush(stdout);
    every_field_converges_in_any_units(trial % 3);
    a_used_solver_does_as_well_as_a_fresh_one(1 + trial % 2, trial % 4 > 1);
  }
  return MPI_Finalize();
}
