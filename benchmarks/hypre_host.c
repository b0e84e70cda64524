/* A host of hypre that knows nothing of downwind. It times the pressure solves of a time loop, on one rank.
 *
 *   hypre_host SOLVER SIDE STEPS DENSITY_RATIO
 *
 * SOLVER is smg, pfmg or pcg-pfmg through Struct, or amg or pcg-amg through IJ. The grid is a cube of SIDE^3 cells with one open
 * side, through which a drop moves. Each step sets all values, makes a solver, and solves a new right-hand side from zero to 1e-8.
 * The clock runs from the host's arrays to its x. It prints the seconds and iterations, and fails if an x misses the tolerance. */
#include <HYPRE.h>
#include <HYPRE_parcsr_ls.h>
#include <HYPRE_struct_ls.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { POINTS = 7, MOST_ITERATIONS = 500 };
static const double TOLERANCE = 1e-8;
static int offsets[POINTS][3] = {{0, 0, 0}, {-1, 0, 0}, {1, 0, 0}, {0, -1, 0}, {0, 1, 0}, {0, 0, -1}, {0, 0, 1}};

/* The matrix as a stencil, and as rows. */
static int side, n, *rows, *lengths, *columns;
static double *stencil_values, *row_values, *density, *b, *x;

static void fail(const char *message) {
  fprintf(stderr, "%s\n", message);
  exit(1);
}

static void *zeros(size_t count, size_t size) {
  void *array = calloc(count, size);
  if (!array) fail("out of memory");
  return array;
}

/* The drop moves by half a cell a step, and its surface is about three cells thick. */
static void assemble(int step, double ratio) {
  const int stride[3] = {1, side, side * side};
  for (int c = 0; c < n; c++) {
    const double distance = hypot(hypot(c % side - 0.4 * side - 0.5 * step, c / side % side - 0.5 * side), c / stride[2] - 0.5 * side);
    density[c] = 1 + (ratio - 1) * (0.5 - 0.5 * tanh(distance - 0.2 * side));
  }
  for (int c = 0, slot = 0; c < n; c++) {
    double *a = memset(stencil_values + POINTS * (size_t)c, 0, POINTS * sizeof *a);
    const int diagonal = slot++;
    for (int point = 1; point < POINTS; point++) {
      const int d = (point - 1) / 2;
      const int index = c / stride[d] % side + offsets[point][d];
      if (index == side && d == 0) a[0] += 2 / density[c];
      if (index < 0 || index == side) continue;
      columns[slot] = c + offsets[point][d] * stride[d];
      a[point] = -2 / (density[c] + density[columns[slot]]);
      a[0] -= a[point];
      row_values[slot++] = a[point];
    }
    rows[c] = columns[diagonal] = c;
    row_values[diagonal] = a[0];
    lengths[c] = slot - diagonal;
    b[c] = sin(7.0 * (c % side) / side + step) * cos(5.0 * (c / stride[2]) / side) + rand() / (double)RAND_MAX - 0.5;
    x[c] = 0;
  }
}

static double relative_residual(void) {
  double residual = 0, size = 0;
  for (int c = 0, slot = 0; c < n; c++) {
    double r = b[c];
    for (int k = 0; k < lengths[c]; k++, slot++) r -= row_values[slot] * x[columns[slot]];
    residual += r * r;
    size += b[c] * b[c];
  }
  return sqrt(residual / size);
}

#define SOLVE(Name, solver, a, rhs, answer)                  \
  HYPRE_##Name##SetTol(solver, TOLERANCE);                   \
  HYPRE_##Name##SetMaxIter(solver, MOST_ITERATIONS);         \
  HYPRE_##Name##Setup(solver, a, rhs, answer);               \
  HYPRE_##Name##Solve(solver, a, rhs, answer);               \
  HYPRE_##Name##GetNumIterations(solver, &iterations)

static int through_struct(const char *name) {
  static HYPRE_StructMatrix a;
  static HYPRE_StructVector rhs, answer;
  int lower[3] = {0}, upper[3] = {side - 1, side - 1, side - 1}, iterations = 0;
  if (!a) {
    HYPRE_StructGrid grid;
    HYPRE_StructStencil stencil;
    HYPRE_StructGridCreate(MPI_COMM_WORLD, 3, &grid);
    HYPRE_StructGridSetExtents(grid, lower, upper);
    HYPRE_StructGridAssemble(grid);
    HYPRE_StructStencilCreate(3, POINTS, &stencil);
    for (int point = 0; point < POINTS; point++) HYPRE_StructStencilSetElement(stencil, point, offsets[point]);
    HYPRE_StructMatrixCreate(MPI_COMM_WORLD, grid, stencil, &a);
    HYPRE_StructMatrixSetSymmetric(a, 1);
    HYPRE_StructMatrixInitialize(a);
    HYPRE_StructVectorCreate(MPI_COMM_WORLD, grid, &rhs);
    HYPRE_StructVectorCreate(MPI_COMM_WORLD, grid, &answer);
    HYPRE_StructVectorInitialize(rhs);
    HYPRE_StructVectorInitialize(answer);
  }
  HYPRE_StructMatrixSetBoxValues(a, lower, upper, POINTS, (int[]){0, 1, 2, 3, 4, 5, 6}, stencil_values);
  HYPRE_StructVectorSetBoxValues(rhs, lower, upper, b);
  HYPRE_StructVectorSetBoxValues(answer, lower, upper, x);
  HYPRE_StructMatrixAssemble(a);
  HYPRE_StructVectorAssemble(rhs);
  HYPRE_StructVectorAssemble(answer);

  HYPRE_StructSolver multigrid, cg;
  if (!strcmp(name, "smg")) {
    HYPRE_StructSMGCreate(MPI_COMM_WORLD, &multigrid);
    SOLVE(StructSMG, multigrid, a, rhs, answer);
    HYPRE_StructSMGDestroy(multigrid);
  } else if (!strcmp(name, "pfmg")) {
    HYPRE_StructPFMGCreate(MPI_COMM_WORLD, &multigrid);
    HYPRE_StructPFMGSetRelaxType(multigrid, 2);
    SOLVE(StructPFMG, multigrid, a, rhs, answer);
    HYPRE_StructPFMGDestroy(multigrid);
  } else {
    HYPRE_StructPFMGCreate(MPI_COMM_WORLD, &multigrid);
    HYPRE_StructPFMGSetRelaxType(multigrid, 2);
    HYPRE_StructPFMGSetTol(multigrid, 0);
    HYPRE_StructPFMGSetMaxIter(multigrid, 1);
    HYPRE_StructPFMGSetZeroGuess(multigrid);
    HYPRE_StructPCGCreate(MPI_COMM_WORLD, &cg);
    HYPRE_StructPCGSetTwoNorm(cg, 1);
    HYPRE_StructPCGSetPrecond(cg, HYPRE_StructPFMGSolve, HYPRE_StructPFMGSetup, multigrid);
    SOLVE(StructPCG, cg, a, rhs, answer);
    HYPRE_StructPCGDestroy(cg);
    HYPRE_StructPFMGDestroy(multigrid);
  }
  HYPRE_StructVectorGetBoxValues(answer, lower, upper, x);
  return iterations;
}

static HYPRE_ParVector set_ij_vector(HYPRE_IJVector *vector, const double *values) {
  if (!*vector) {
    HYPRE_IJVectorCreate(MPI_COMM_WORLD, 0, n - 1, vector);
    HYPRE_IJVectorSetObjectType(*vector, HYPRE_PARCSR);
  }
  void *object;
  HYPRE_IJVectorInitialize(*vector);
  HYPRE_IJVectorSetValues(*vector, n, rows, values);
  HYPRE_IJVectorAssemble(*vector);
  HYPRE_IJVectorGetObject(*vector, &object);
  return object;
}

static int through_ij(const char *name) {
  static HYPRE_IJMatrix matrix;
  static HYPRE_IJVector vectors[2];
  int iterations = 0;
  if (!matrix) {
    HYPRE_IJMatrixCreate(MPI_COMM_WORLD, 0, n - 1, 0, n - 1, &matrix);
    HYPRE_IJMatrixSetObjectType(matrix, HYPRE_PARCSR);
    HYPRE_IJMatrixSetRowSizes(matrix, lengths);
  }
  void *a;
  HYPRE_IJMatrixInitialize(matrix);
  HYPRE_IJMatrixSetValues(matrix, n, lengths, rows, columns, row_values);
  HYPRE_IJMatrixAssemble(matrix);
  HYPRE_IJMatrixGetObject(matrix, &a);
  HYPRE_ParVector rhs = set_ij_vector(&vectors[0], b);
  HYPRE_ParVector answer = set_ij_vector(&vectors[1], x);

  HYPRE_Solver amg, cg;
  HYPRE_BoomerAMGCreate(&amg);
  if (!strcmp(name, "amg")) {
    SOLVE(BoomerAMG, amg, a, rhs, answer);
  } else {
    HYPRE_BoomerAMGSetTol(amg, 0);
    HYPRE_BoomerAMGSetMaxIter(amg, 1);
    HYPRE_ParCSRPCGCreate(MPI_COMM_WORLD, &cg);
    HYPRE_ParCSRPCGSetTwoNorm(cg, 1);
    HYPRE_ParCSRPCGSetPrecond(cg, HYPRE_BoomerAMGSolve, HYPRE_BoomerAMGSetup, amg);
    SOLVE(ParCSRPCG, cg, a, rhs, answer);
    HYPRE_ParCSRPCGDestroy(cg);
  }
  HYPRE_BoomerAMGDestroy(amg);
  HYPRE_IJVectorGetValues(vectors[1], n, rows, x);
  return iterations;
}

int main(int count, char **arguments) {
  if (count != 5) fail("usage: hypre_host smg|pfmg|pcg-pfmg|amg|pcg-amg SIDE STEPS DENSITY_RATIO");
  MPI_Init(NULL, NULL);
  HYPRE_Init();
  side = atoi(arguments[2]);
  n = side * side * side;
  rows = zeros(n, sizeof *rows);
  lengths = zeros(n, sizeof *lengths);
  columns = zeros(n, POINTS * sizeof *columns);
  stencil_values = zeros(n, POINTS * sizeof *stencil_values);
  row_values = zeros(n, POINTS * sizeof *row_values);
  density = zeros(n, sizeof *density);
  b = zeros(n, sizeof *b);
  x = zeros(n, sizeof *x);
  double seconds = 0;
  int iterations = 0;
  for (int step = 0; step < atoi(arguments[3]); step++) {
    assemble(step, atof(arguments[4]));
    const double start = MPI_Wtime();
    iterations += strstr(arguments[1], "amg") ? through_ij(arguments[1]) : through_struct(arguments[1]);
    seconds += MPI_Wtime() - start;
    if (!(relative_residual() <= 1.1 * TOLERANCE)) fail("the tolerance was missed");
  }
  printf("%.3f %d\n", seconds, iterations);
  HYPRE_Finalize();
  return MPI_Finalize();
}
