/* The Struct interface: each system is made from a known solution, which the solve must find again. */
#include "host.h"

enum { MOST_ENTRIES = 27, MOST_CELLS = 4096 };

typedef struct {
  int lower[3], upper[3];
} Box;

/* STAR has the faces' neighbours, EDGES adds the edges', CORNERS has all, and WIDE has two cells along each axis. */
typedef enum { STAR, EDGES, CORNERS, WIDE } Shape;
/* SYMMETRIC sets both halves of a symmetric matrix, and HALF has a stencil of the lower half only. */
typedef enum { GENERAL, SYMMETRIC, HALF } Storage;

/* The boxes go to the ranks in turn. */
typedef struct {
  const char *name;
  int dim;
  Shape shape;
  Storage storage;
  int period[3], n_boxes;
  Box boxes[6];
} Case;

#define SLABS 3, {{{-2, 1, 3}, {1, 8, 8}}, {{2, 1, 3}, {5, 8, 8}}, {{6, 1, 3}, {7, 8, 8}}}
#define TEE 3, {{{0, 0, 0}, {11, 4, 0}}, {{0, 5, 0}, {4, 9, 0}}, {{5, 5, 0}, {11, 9, 0}}}
#define ELL 5, {{{0, 0, 0}, {3, 3, 3}}, {{4, 0, 0}, {7, 3, 3}}, {{8, 0, 0}, {9, 3, 3}}, {{4, 4, 0}, {7, 6, 3}}, {{0, 5, 1}, {3, 6, 2}}}
static const Case cases[] = {
    {"a box", 3, STAR, GENERAL, {0}, SLABS},
    {"symmetric and periodic", 3, STAR, SYMMETRIC, {10, 0, 6}, SLABS},
    {"half of 19 points", 3, EDGES, HALF, {0, 8, 0}, SLABS},
    {"27 points", 3, CORNERS, SYMMETRIC, {10, 8, 6}, SLABS},
    {"a wide stencil", 3, WIDE, GENERAL, {10, 0, 0}, SLABS},
    {"a period with a gap", 3, WIDE, HALF, {11, 0, 0}, SLABS},
    {"5 points", 2, STAR, HALF, {0}, TEE},
    {"9 points", 2, CORNERS, GENERAL, {12, 10}, TEE},
    {"a period of one cell", 3, STAR, SYMMETRIC, {0, 0, 1}, TEE},
    {"one layer", 3, STAR, GENERAL, {0}, TEE},
    {"boxes that fill no box", 3, STAR, GENERAL, {0}, ELL},
    {"the same, symmetric and periodic", 3, EDGES, SYMMETRIC, {10, 0, 4}, ELL},
    {"a period of two cells, and an idle rank", 3, STAR, HALF, {0, 2, 0}, 2, {{{0, 0, 0}, {5, 1, 4}}, {{0, 0, 5}, {5, 1, 8}}}},
    {"a line", 1, STAR, SYMMETRIC, {40}, 4, {{{1}, {10}}, {{11}, {20}}, {{21}, {30}}, {{31}, {40}}}},
};
static const Case poisson = {"poisson", 3, STAR, SYMMETRIC, {0}, 3,
                             {{{0, 0, 0}, {15, 15, 4}}, {{0, 0, 5}, {15, 15, 9}}, {{0, 0, 10}, {15, 15, 15}}}};

typedef struct {
  const Case *c;
  int n_offsets, n_entries, offsets[MOST_ENTRIES][3], entries[MOST_ENTRIES];
  double shift; /* Of the diagonal, in the first box. */
  HYPRE_StructMatrix a;
  HYPRE_StructVector b, x, spare[3];
} System;

#define EACH_OWN_BOX(box, c) for (Box *box = (Box *)(c)->boxes + rank; box < (c)->boxes + (c)->n_boxes; box += n_ranks)
#define EACH_CELL(cell, box)                                                               \
  for (int cell[3] = {0, 0, (box)->lower[2]}; cell[2] <= (box)->upper[2]; cell[2]++)       \
    for (cell[1] = (box)->lower[1]; cell[1] <= (box)->upper[1]; cell[1]++)                 \
      for (cell[0] = (box)->lower[0]; cell[0] <= (box)->upper[0]; cell[0]++)

static double values[MOST_CELLS * MOST_ENTRIES];

/* Each system has another solution, or earlier solves would give it away. */
static double wave_number = 0.5;

static double field(const int *cell, double k) { return 1 + sin(k * cell[0] + 0.4 * cell[1]) * cos(0.5 * cell[2]); }
static double exact(const int *cell) { return field(cell, wave_number); }

/* The box that holds the neighbour, or -1. Every grid's first box starts at its lowest corner. */
static int find_neighbour(const Case *c, const int *cell, const int *offset, int *neighbour) {
  for (int d = 0; d < 3; d++) {
    const int origin = c->boxes[0].lower[d];
    neighbour[d] = cell[d] + offset[d];
    if (c->period[d]) neighbour[d] = origin + (neighbour[d] - origin + 2 * c->period[d]) % c->period[d];
  }
  for (int k = 0; k < c->n_boxes; k++) {
    bool is_inside = true;
    for (int d = 0; d < 3; d++) is_inside &= neighbour[d] >= c->boxes[k].lower[d] && neighbour[d] <= c->boxes[k].upper[d];
    if (is_inside) return k;
  }
  return -1;
}

static double tie(const System *s, const int *cell, const int *offset) {
  int neighbour[3];
  find_neighbour(s->c, cell, offset, neighbour);
  const double convection = s->c->storage == GENERAL ? 0.1 * (offset[0] - offset[1]) : 0;
  return convection - 0.5 - 0.2 * (field(cell, 0.7) + field(neighbour, 0.7));
}

/* The offsets are sorted, so the diagonal is in the middle. Coefficients that point out of the grid are not zero, as in hosts
 * that rely on hypre's ghosts, except in the case that SMG must solve. */
static double coefficient(const System *s, const int *cell, int entry) {
  const int middle = s->n_offsets / 2;
  int neighbour[3];
  const int box = find_neighbour(s->c, cell, s->offsets[entry], neighbour);
  if (entry != middle) return box < 0 && s->c == &poisson ? 0 : tie(s, cell, s->offsets[entry]);
  double diagonal = s->c == &poisson ? 0 : 0.2;
  if (box == 0) diagonal += s->shift;
  for (int e = 0; e < s->n_offsets; e++) diagonal -= e == middle ? 0 : tie(s, cell, s->offsets[e]);
  return diagonal;
}

static void list_offsets(System *s) {
  const Box reach = {{-2, s->c->dim > 1 ? -2 : 0, s->c->dim > 2 ? -2 : 0}, {2, s->c->dim > 1 ? 2 : 0, s->c->dim > 2 ? 2 : 0}};
  EACH_CELL(offset, &reach) {
    const int axes = !!offset[0] + !!offset[1] + !!offset[2];
    const bool is_near = abs(offset[0]) < 2 && abs(offset[1]) < 2 && abs(offset[2]) < 2;
    if (s->c->shape == WIDE ? axes <= 1 : is_near && axes <= 1 + (int)s->c->shape)
      memcpy(s->offsets[s->n_offsets++], offset, sizeof offset);
  }
  s->n_entries = s->c->storage == HALF ? s->n_offsets / 2 + 1 : s->n_offsets;
  for (int e = 0; e < s->n_entries; e++) s->entries[e] = e;
}

/* Half of b is set, and half is added. */
static void set_vectors(System *s) {
  wave_number += 0.37;
  HYPRE_StructVectorSetConstantValues(s->x, 0);
  EACH_OWN_BOX(box, s->c) {
    double *next = values;
    EACH_CELL(cell, box) {
      double sum = 0;
      int neighbour[3];
      for (int e = 0; e < s->n_offsets; e++)
        if (find_neighbour(s->c, cell, s->offsets[e], neighbour) >= 0) sum += coefficient(s, cell, e) * exact(neighbour);
      HYPRE_StructVectorSetValues(s->b, cell, sum / 2);
      *next++ = sum / 2;
    }
    HYPRE_StructVectorAddToBoxValues(s->b, box->lower, box->upper, values);
  }
  HYPRE_StructVectorAssemble(s->b);
  HYPRE_StructVectorAssemble(s->x);
}

/* Every rank offers every box, and hypre takes what the rank owns. */
static void set_matrix(System *s) {
  for (Box *box = (Box *)s->c->boxes; box < s->c->boxes + s->c->n_boxes; box++) {
    double *next = values;
    EACH_CELL(cell, box) for (int e = 0; e < s->n_entries; e++) *next++ = coefficient(s, cell, e);
    HYPRE_StructMatrixSetBoxValues(s->a, box->lower, box->upper, s->n_entries, s->entries, values);
  }
  HYPRE_StructMatrixAssemble(s->a);
}

/* The grid and the stencil are destroyed early, since the matrix holds references. */
static System create(const Case *c) {
  System s = {.c = c};
  current_case = c->name;
  list_offsets(&s);
  HYPRE_StructGrid grid;
  HYPRE_StructGridCreate(MPI_COMM_WORLD, c->dim, &grid);
  EACH_OWN_BOX(box, c) HYPRE_StructGridSetExtents(grid, box->lower, box->upper);
  HYPRE_StructGridSetPeriodic(grid, (int *)c->period);
  if (c->shape == WIDE) HYPRE_StructGridSetNumGhost(grid, (int[]){2, 2, 2, 2, 2, 2});
  HYPRE_StructGridAssemble(grid);
  HYPRE_StructStencil stencil;
  HYPRE_StructStencilCreate(c->dim, s.n_entries, &stencil);
  for (int e = 0; e < s.n_entries; e++) HYPRE_StructStencilSetElement(stencil, e, s.offsets[e]);
  HYPRE_StructMatrixCreate(MPI_COMM_WORLD, grid, stencil, &s.a);
  HYPRE_StructMatrixSetSymmetric(s.a, c->storage != GENERAL);
  HYPRE_StructMatrixInitialize(s.a);
  HYPRE_StructVector *vectors[] = {&s.b, &s.x, &s.spare[0], &s.spare[1], &s.spare[2]};
  for (int k = 0; k < COUNT(vectors); k++) {
    HYPRE_StructVectorCreate(MPI_COMM_WORLD, grid, vectors[k]);
    HYPRE_StructVectorInitialize(*vectors[k]);
  }
  HYPRE_StructGridDestroy(grid);
  HYPRE_StructStencilDestroy(stencil);
  set_matrix(&s);
  set_vectors(&s);
  return s;
}

static void destroy(System *s) {
  HYPRE_StructMatrixDestroy(s->a);
  HYPRE_StructVectorDestroy(s->b);
  HYPRE_StructVectorDestroy(s->x);
  for (int k = 0; k < COUNT(s->spare); k++) HYPRE_StructVectorDestroy(s->spare[k]);
}

static double value_at(HYPRE_StructVector v, int *cell) {
  double value = NAN;
  HYPRE_StructVectorGetValues(v, cell, &value);
  return value;
}

static double dot(const System *s, HYPRE_StructVector u, HYPRE_StructVector v) {
  double sum = 0;
  EACH_OWN_BOX(box, s->c) EACH_CELL(cell, box) sum += value_at(u, cell) * value_at(v, cell);
  return sum_over_ranks(sum);
}

static double relative_residual(const System *s) {
  HYPRE_StructVector r = s->spare[0];
  EACH_OWN_BOX(box, s->c) EACH_CELL(cell, box) HYPRE_StructVectorSetValues(r, cell, value_at(s->b, cell));
  HYPRE_StructMatrixMatvec(-1, s->a, s->x, 1, r);
  return sqrt(dot(s, r, r) / dot(s, s->b, s->b));
}

static void check_solution(const System *s) {
  EACH_OWN_BOX(box, s->c) {
    HYPRE_StructVectorGetBoxValues(s->x, box->lower, box->upper, values);
    const double *next = values;
    EACH_CELL(cell, box) CHECK(fabs(*next++ - exact(cell)) < 1e-7);
  }
  CHECK(HYPRE_GetError() == 0);
}

static void solve_with_new_gmres(System *s) {
  HYPRE_StructSolver solver;
  HYPRE_StructGMRESCreate(MPI_COMM_WORLD, &solver);
  HYPRE_StructGMRESSetTol(solver, 1e-11);
  HYPRE_StructGMRESSetKDim(solver, 50);
  HYPRE_StructGMRESSetPrecond(solver, HYPRE_StructDiagScale, HYPRE_StructDiagScaleSetup, NULL);
  HYPRE_StructGMRESSetup(solver, s->a, s->b, s->x);
  HYPRE_StructGMRESSolve(solver, s->a, s->b, s->x);
  HYPRE_StructGMRESDestroy(solver);
  check_solution(s);
}

static void check_stored_values(const System *s) {
  int stored[2] = {s->n_offsets / 2, 0};
  EACH_OWN_BOX(box, s->c) {
    HYPRE_StructMatrixGetBoxValues(s->a, box->lower, box->upper, 2, stored, values);
    const double *next = values;
    EACH_CELL(cell, box) for (int e = 0; e < 2; e++) CHECK(fabs(*next++ - coefficient(s, cell, stored[e])) < 1e-13);
  }
}

/* The second solve follows a change on one rank, with no assembly. */
static void test_grid(const Case *c) {
  System s = create(c);
  solve_with_new_gmres(&s);
  s.shift = 1.5;
  EACH_CELL(cell, &c->boxes[0]) HYPRE_StructMatrixAddToValues(s.a, cell, 1, (int[]){s.n_offsets / 2}, &s.shift);
  set_vectors(&s);
  solve_with_new_gmres(&s);
  check_stored_values(&s);
  destroy(&s);
}

/* hypre's SMG and PFMG report the residual from within their last cycle. */
#define TEST_SOLVER(Name, s)                                                     \
  do {                                                                           \
    HYPRE_StructSolver solver;                                                   \
    int iterations = -1;                                                         \
    double residual = -1;                                                        \
    current_case = #Name;                                                        \
    set_vectors(s);                                                              \
    HYPRE_Struct##Name##Create(MPI_COMM_WORLD, &solver);                         \
    HYPRE_Struct##Name##SetTol(solver, 1e-10);                                   \
    HYPRE_Struct##Name##SetLogging(solver, 1);                                   \
    HYPRE_Struct##Name##Setup(solver, (s)->a, (s)->b, (s)->x);                   \
    HYPRE_Struct##Name##Solve(solver, (s)->a, (s)->b, (s)->x);                   \
    HYPRE_Struct##Name##GetNumIterations(solver, &iterations);                   \
    HYPRE_Struct##Name##GetFinalRelativeResidualNorm(solver, &residual);         \
    HYPRE_Struct##Name##Destroy(solver);                                         \
    check_solution(s);                                                           \
    CHECK(iterations > 1 && residual <= 1e-10);                                  \
    CHECK(fabs(relative_residual(s) / residual - 1) < 0.5);                      \
  } while (0)

static void test_solvers(System *s) {
  TEST_SOLVER(SMG, s);
  TEST_SOLVER(PFMG, s);
  TEST_SOLVER(PCG, s);
  TEST_SOLVER(GMRES, s);
  TEST_SOLVER(FlexGMRES, s);
  TEST_SOLVER(LGMRES, s);
  TEST_SOLVER(BiCGSTAB, s);
}

static void test_limit_and_guess(System *s) {
  current_case = "limit and guess";
  HYPRE_StructSolver cg, pfmg;
  int iterations;
  set_vectors(s);
  HYPRE_StructPCGCreate(MPI_COMM_WORLD, &cg);
  HYPRE_StructPCGSetTwoNorm(cg, 1);
  HYPRE_StructPCGSetTol(cg, 1e-11);
  HYPRE_StructPCGSetMaxIter(cg, 2);
  HYPRE_StructPCGSetup(cg, s->a, s->b, s->x);
  CHECK(HYPRE_CheckError(HYPRE_StructPCGSolve(cg, s->a, s->b, s->x), HYPRE_ERROR_CONV));
  CHECK(HYPRE_StructPCGGetNumIterations(cg, &iterations) == HYPRE_ERROR_CONV && iterations == 2);
  char text[256];
  HYPRE_DescribeError(HYPRE_GetError(), text);
  CHECK(strstr(text, "did not converge"));
  HYPRE_ClearError(HYPRE_ERROR_CONV);

  HYPRE_StructPCGSetMaxIter(cg, 500);
  HYPRE_StructPCGSetTol(cg, 0);
  HYPRE_StructPCGSetAbsoluteTol(cg, 1e-9);
  CHECK(HYPRE_StructPCGSolve(cg, s->a, s->b, s->x) == 0);
  check_solution(s);
  HYPRE_StructPCGDestroy(cg);

  /* One cycle keeps a good guess, and from zero it misses the tolerance without setting a flag. */
  HYPRE_StructPFMGCreate(MPI_COMM_WORLD, &pfmg);
  HYPRE_StructPFMGSetMaxIter(pfmg, 1);
  HYPRE_StructPFMGSetup(pfmg, s->a, s->b, s->x);
  HYPRE_StructPFMGSolve(pfmg, s->a, s->b, s->x);
  check_solution(s);
  set_vectors(s);
  HYPRE_StructVectorSetConstantValues(s->x, 1e9);
  HYPRE_StructPFMGSetZeroGuess(pfmg);
  CHECK(HYPRE_StructPFMGSolve(pfmg, s->a, s->b, s->x) == 0);
  CHECK(relative_residual(s) > 1e-6 && relative_residual(s) < 1);
  HYPRE_StructPFMGDestroy(pfmg);
}

static void combine(const System *s, double alpha, HYPRE_StructVector x, double beta, HYPRE_StructVector y) {
  EACH_OWN_BOX(box, s->c) EACH_CELL(cell, box) HYPRE_StructVectorSetValues(y, cell, alpha * value_at(x, cell) + beta * value_at(y, cell));
}

/* Plain CG converges this fast only under a fixed, symmetric and good preconditioner. */
static void test_own_krylov_loop(System *s, int cycles) {
  current_case = "the host's own CG";
  HYPRE_StructVector r = s->b, z = s->spare[0], p = s->spare[1], q = s->spare[2];
  HYPRE_StructSolver pfmg;
  set_vectors(s);
  HYPRE_StructPFMGCreate(MPI_COMM_WORLD, &pfmg);
  HYPRE_StructPFMGSetTol(pfmg, 0);
  HYPRE_StructPFMGSetMaxIter(pfmg, cycles);
  HYPRE_StructPFMGSetZeroGuess(pfmg);
  HYPRE_StructPFMGSetup(pfmg, s->a, r, z);
  double previous = INFINITY;
  for (int step = 0; step < 20 / cycles + 2; step++) {
    HYPRE_StructPFMGSolve(pfmg, s->a, r, z);
    const double rho = dot(s, r, z);
    combine(s, 1, z, rho / previous, p);
    HYPRE_StructMatrixMatvec(1, s->a, p, 0, q);
    const double alpha = rho / dot(s, p, q);
    combine(s, alpha, p, 1, s->x);
    combine(s, -alpha, q, 1, r);
    previous = rho;
  }
  int iterations;
  HYPRE_StructPFMGGetNumIterations(pfmg, &iterations);
  CHECK(iterations == cycles);
  HYPRE_StructPFMGDestroy(pfmg);
  check_solution(s);
}

/* The values cover a layer round the box, and only the box may be written. */
static void test_padded_values(System *s) {
  current_case = "padded values";
  EACH_OWN_BOX(box, s->c) {
    Box padded = *box;
    for (int d = 0; d < 3; d++) padded.lower[d]--, padded.upper[d]++;
    double *next = values;
    EACH_CELL(cell, &padded) *next++ = exact(cell);
    HYPRE_StructVectorSetBoxValues2(s->x, box->lower, box->upper, padded.lower, padded.upper, values);
  }
  check_solution(s);
}

int main(void) {
  start();
  for (int k = 0; k < COUNT(cases); k++) test_grid(&cases[k]);
  System s = create(&poisson);
  test_padded_values(&s);
  test_solvers(&s);
  test_limit_and_guess(&s);
  test_own_krylov_loop(&s, 1);
  test_own_krylov_loop(&s, 2);
  destroy(&s);
  return finish();
}
