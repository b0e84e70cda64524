/* Times one solver on the pressure equation of a structured grid, from the host's coefficient arrays to its x.
 *
 *   stencil_solvers NX NY NZ STRETCH DENSITY SOLVER first|later [OPTIONS]
 *
 * The grid is a box with one open side, whose cells are drawn to the walls by tanh(STRETCH); NZ = 1 makes it 2D. A drop
 * in its middle has DENSITY times the density of the rest. SOLVER is downwind, or CG with hypre's smg, pfmg-jacobi or
 * pfmg-red-black. A first solve goes to 1e-8. A later one has new values on the same grid, and goes to 1e-3. It prints
 * the seconds and iterations, and fails if x misses the tolerance.
 */
#include <HYPRE_struct_ls.h>
#include <downwind.h>
#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The points are P W E S N B T. */
typedef struct {
  int dim, n, cells[3], stride[3];
  double *a[7], *b, *x;
} System;

typedef struct {
  double seconds;
  int iterations;
} Timing;

/* The values of hypre's HYPRE_StructPFMGSetRelaxType, and one for SMG. */
typedef enum { SMG, PFMG_JACOBI, PFMG_RED_BLACK } Multigrid;

static void fail(const char *message) {
  fprintf(stderr, "%s\n", message);
  exit(1);
}

static double *zeros(int n) {
  double *array = calloc(n, sizeof(double));
  if (!array) fail("out of memory");
  return array;
}

static double edge(int i, int count, double stretch) {
  const double s = 2.0 * i / count - 1;
  return stretch > 0 ? tanh(stretch * s) / tanh(stretch) : s;
}

static double density_of(const System *s, int c, double drop) {
  double squares = 0;
  for (int d = 0; d < s->dim; d++) squares += pow((c / s->stride[d] % s->cells[d] + 0.5) / s->cells[d] - 0.5, 2);
  return squares < 0.04 ? drop : 1;
}

static void assemble(System *s, double stretch, double drop) {
  for (int point = 0; point <= 2 * s->dim; point++) s->a[point] = zeros(s->n);
  s->b = zeros(s->n);
  s->x = zeros(s->n);
  for (int c = 0; c < s->n; c++) {
    int at[3] = {0};
    double width[3], volume = 1;
    for (int d = 0; d < s->dim; d++) {
      at[d] = c / s->stride[d] % s->cells[d];
      width[d] = edge(at[d] + 1, s->cells[d], stretch) - edge(at[d], s->cells[d], stretch);
      volume *= width[d];
    }
    for (int d = 0; d < s->dim; d++) {
      const double area = volume / width[d];
      if (at[d] + 1 < s->cells[d]) {
        const int next = c + s->stride[d];
        const double density = (density_of(s, c, drop) + density_of(s, next, drop)) / 2;
        const double tie = 2 * area / density / (edge(at[d] + 2, s->cells[d], stretch) - edge(at[d], s->cells[d], stretch));
        s->a[2 * d + 2][c] = s->a[2 * d + 1][next] = -tie;
        s->a[0][c] += tie;
        s->a[0][next] += tie;
      } else if (d == 0) {
        s->a[0][c] += 2 * area / width[d];
      }
    }
    const double noise = rand() / (double)RAND_MAX - 0.5;
    s->b[c] = volume * (sin(7.0 * at[0] / s->cells[0]) * cos(5.0 * at[1] / s->cells[1]) + noise);
  }
}

/* The next step of a time loop: other values, and a guess of zero. */
static void advance(System *s) {
  for (int point = 0; point <= 2 * s->dim; point++)
    for (int c = 0; c < s->n; c++) s->a[point][c] *= 1.001;
  memset(s->x, 0, s->n * sizeof(double));
}

static double relative_residual(const System *s) {
  double residual = 0, size = 0;
  for (int c = 0; c < s->n; c++) {
    double r = s->b[c] - s->a[0][c] * s->x[c];
    for (int point = 1; point <= 2 * s->dim; point++)
      if (s->a[point][c] != 0) r -= s->a[point][c] * s->x[c + (point % 2 ? -1 : 1) * s->stride[(point - 1) / 2]];
    residual += r * r;
    size += s->b[c] * s->b[c];
  }
  return sqrt(residual / size);
}

static Timing by_downwind(System *s, int later, double rtol, const char *more) {
  const int64_t cells[3] = {s->cells[0], s->cells[1], s->cells[2]};
  const double *const *coefficients = (const double *const *)s->a;
  char options[1000];
  snprintf(options, sizeof options, "rtol=%g %s", rtol, more);
  dw_matrix *matrix = NULL;
  dw_solver *solver = NULL;
  double start = MPI_Wtime();
  if (dw_matrix_create_stencil(NULL, s->dim, cells, 1, 0, 2 * s->dim + 1, coefficients, NULL, &matrix) ||
      dw_solver_create(matrix, NULL, options, &solver) || dw_solver_solve(solver, s->b, s->x))
    fail(dw_last_error());
  if (later) {
    advance(s);
    start = MPI_Wtime();
    if (dw_matrix_update_stencil(matrix, coefficients) || dw_solver_solve(solver, s->b, s->x)) fail(dw_last_error());
  }
  const double seconds = MPI_Wtime() - start;
  int64_t iterations = 0;
  dw_solver_get_int(solver, "iterations", &iterations);
  dw_solver_destroy(&solver);
  dw_matrix_destroy(&matrix);
  return (Timing){seconds, (int)iterations};
}

/* One cycle from zero, as CG's preconditioner. */
static HYPRE_StructSolver precondition(HYPRE_StructSolver cg, Multigrid kind) {
  HYPRE_StructSolver cycle;
  if (kind == SMG) {
    HYPRE_StructSMGCreate(MPI_COMM_SELF, &cycle);
    HYPRE_StructSMGSetMaxIter(cycle, 1);
    HYPRE_StructSMGSetTol(cycle, 0);
    HYPRE_StructSMGSetZeroGuess(cycle);
    HYPRE_StructPCGSetPrecond(cg, HYPRE_StructSMGSolve, HYPRE_StructSMGSetup, cycle);
  } else {
    HYPRE_StructPFMGCreate(MPI_COMM_SELF, &cycle);
    HYPRE_StructPFMGSetMaxIter(cycle, 1);
    HYPRE_StructPFMGSetTol(cycle, 0);
    HYPRE_StructPFMGSetZeroGuess(cycle);
    HYPRE_StructPFMGSetRelaxType(cycle, kind);
    HYPRE_StructPFMGSetRAPType(cycle, 1);
    HYPRE_StructPCGSetPrecond(cg, HYPRE_StructPFMGSolve, HYPRE_StructPFMGSetup, cycle);
  }
  return cycle;
}

/* hypre stores the lower half of the stencil. A later solve keeps its grid, matrix and vectors. */
static Timing by_hypre(System *s, int later, double rtol, Multigrid kind) {
  HYPRE_Int low[3] = {0}, high[3] = {s->cells[0] - 1, s->cells[1] - 1, s->cells[2] - 1};
  HYPRE_StructGrid grid;
  HYPRE_StructStencil stencil;
  HYPRE_StructMatrix matrix;
  HYPRE_StructVector b, x;
  double start = MPI_Wtime();
  HYPRE_StructGridCreate(MPI_COMM_SELF, s->dim, &grid);
  HYPRE_StructGridSetExtents(grid, low, high);
  HYPRE_StructGridAssemble(grid);
  HYPRE_StructStencilCreate(s->dim, s->dim + 1, &stencil);
  for (int d = 0; d <= s->dim; d++)
    HYPRE_StructStencilSetElement(stencil, d, (HYPRE_Int[3]){-(d == 1), -(d == 2), -(d == 3)});
  HYPRE_StructMatrixCreate(MPI_COMM_SELF, grid, stencil, &matrix);
  HYPRE_StructMatrixSetSymmetric(matrix, 1);
  HYPRE_StructMatrixInitialize(matrix);
  HYPRE_StructVectorCreate(MPI_COMM_SELF, grid, &b);
  HYPRE_StructVectorInitialize(b);
  HYPRE_StructVectorCreate(MPI_COMM_SELF, grid, &x);
  HYPRE_StructVectorInitialize(x);

  Timing timing = {0, 0};
  for (int step = 0; step <= later; step++) {
    if (step) {
      advance(s);
      start = MPI_Wtime();
      HYPRE_StructVectorSetConstantValues(x, 0);
    }
    for (HYPRE_Int d = 0; d <= s->dim; d++)
      HYPRE_StructMatrixSetBoxValues(matrix, low, high, 1, &d, s->a[d ? 2 * d - 1 : 0]);
    HYPRE_StructMatrixAssemble(matrix);
    HYPRE_StructVectorSetBoxValues(b, low, high, s->b);
    HYPRE_StructVectorAssemble(b);
    HYPRE_StructVectorAssemble(x);
    HYPRE_StructSolver cg;
    HYPRE_StructPCGCreate(MPI_COMM_SELF, &cg);
    HYPRE_StructPCGSetTol(cg, rtol);
    HYPRE_StructPCGSetTwoNorm(cg, 1);
    HYPRE_StructPCGSetMaxIter(cg, 200);
    HYPRE_StructSolver cycle = precondition(cg, kind);
    HYPRE_StructPCGSetup(cg, matrix, b, x);
    HYPRE_StructPCGSolve(cg, matrix, b, x);
    HYPRE_StructVectorGetBoxValues(x, low, high, s->x);
    timing.seconds = MPI_Wtime() - start;
    HYPRE_StructPCGGetNumIterations(cg, &timing.iterations);
    (kind == SMG ? HYPRE_StructSMGDestroy : HYPRE_StructPFMGDestroy)(cycle);
    HYPRE_StructPCGDestroy(cg);
  }
  HYPRE_StructVectorDestroy(b);
  HYPRE_StructVectorDestroy(x);
  HYPRE_StructMatrixDestroy(matrix);
  HYPRE_StructStencilDestroy(stencil);
  HYPRE_StructGridDestroy(grid);
  return timing;
}

static Multigrid multigrid_named(const char *name) {
  const char *names[] = {[SMG] = "smg", [PFMG_JACOBI] = "pfmg-jacobi", [PFMG_RED_BLACK] = "pfmg-red-black"};
  Multigrid kind = SMG;
  while (strcmp(name, names[kind]))
    if (kind++ == PFMG_RED_BLACK) fail("the solvers are downwind, smg, pfmg-jacobi and pfmg-red-black");
  return kind;
}

int main(int argc, char **argv) {
  if (argc < 8) fail("usage: stencil_solvers NX NY NZ STRETCH DENSITY SOLVER first|later [OPTIONS]");
  MPI_Init(&argc, &argv);
  HYPRE_Init();
  System s = {.n = 1};
  for (int d = 0; d < 3; d++) {
    s.cells[d] = atoi(argv[d + 1]);
    s.stride[d] = s.n;
    s.n *= s.cells[d];
  }
  s.dim = s.cells[2] > 1 ? 3 : 2;
  assemble(&s, atof(argv[4]), atof(argv[5]));
  const int later = !strcmp(argv[7], "later");
  const double rtol = later ? 1e-3 : 1e-8;
  const Timing timing = strcmp(argv[6], "downwind") ? by_hypre(&s, later, rtol, multigrid_named(argv[6]))
                                                    : by_downwind(&s, later, rtol, argc > 8 ? argv[8] : "");
  HYPRE_Finalize();
  MPI_Finalize();
  if (!(relative_residual(&s) <= 1.05 * rtol)) fail("the residual misses the tolerance");
  printf("%.6f %d\n", timing.seconds, timing.iterations);
  return 0;
}
