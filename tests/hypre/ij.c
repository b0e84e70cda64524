/* The IJ interface, on a square of SIDE x SIDE nodes with a known solution. Rows count from BASE. */
#include "host.h"

enum { SIDE = 30, N = SIDE * SIDE, BASE = 1 };

typedef struct {
  int lower, upper;
  double convection;
  HYPRE_IJMatrix matrix;
  HYPRE_IJVector vectors[2];
  HYPRE_ParCSRMatrix a;
  HYPRE_ParVector b, x;
} System;

static double exact(int row) { return 1 + sin(0.1 * row); }

/* Under `has_idle_rank` the second rank of several has no rows. */
static System create(bool has_idle_rank) {
  System s = {.lower = BASE + N * rank / n_ranks, .upper = BASE + N * (rank + 1) / n_ranks - 1};
  if (has_idle_rank && n_ranks > 2 && rank == 1) s.upper = s.lower - 1;
  if (has_idle_rank && n_ranks > 2 && rank == 2) s.lower = BASE + N / n_ranks;
  HYPRE_IJMatrixCreate(MPI_COMM_WORLD, s.lower, s.upper, s.lower, s.upper, &s.matrix);
  HYPRE_IJMatrixSetObjectType(s.matrix, HYPRE_PARCSR);
  for (int k = 0; k < 2; k++) {
    HYPRE_IJVectorCreate(MPI_COMM_WORLD, s.lower, s.upper, &s.vectors[k]);
    HYPRE_IJVectorSetObjectType(s.vectors[k], HYPRE_PARCSR);
  }
  return s;
}

/* The rank adds every n-th face, whoever owns its rows. */
static void add_faces(System *s) {
  for (int face = rank; face < 2 * N; face += n_ranks) {
    const int node = face / 2;
    const int step = face % 2 ? SIDE : 1;
    if (node / step % SIDE == SIDE - 1) continue;
    const int rows[2] = {BASE + node, BASE + node + step};
    const int columns[4] = {rows[0], rows[1], rows[0], rows[1]};
    const double tie = 1 + 0.5 * cos(face);
    const double block[4] = {tie, -tie, -tie - s->convection, tie + s->convection};
    const double jump = exact(rows[0]) - exact(rows[1]);
    HYPRE_IJMatrixAddToValues(s->matrix, 2, (int[]){2, 2}, rows, columns, block);
    HYPRE_IJVectorAddToValues(s->vectors[0], 2, rows, (double[]){block[0] * jump, block[2] * jump});
  }
}

static void finish_assembly(System *s) {
  HYPRE_IJMatrixAssemble(s->matrix);
  for (int k = 0; k < 2; k++) HYPRE_IJVectorAssemble(s->vectors[k]);
  HYPRE_IJMatrixGetObject(s->matrix, (void **)&s->a);
  HYPRE_IJVectorGetObject(s->vectors[0], (void **)&s->b);
  HYPRE_IJVectorGetObject(s->vectors[1], (void **)&s->x);
}

/* A value that is set replaces what the rank has added before. */
static void assemble(System *s) {
  HYPRE_IJMatrixInitialize(s->matrix);
  for (int k = 0; k < 2; k++) HYPRE_IJVectorInitialize(s->vectors[k]);
  for (int row = s->lower; row <= s->upper; row++) {
    HYPRE_IJMatrixAddToValues(s->matrix, 1, (int[]){1}, &row, &row, (double[]){77});
    HYPRE_IJMatrixSetValues(s->matrix, 1, (int[]){1}, &row, &row, (double[]){0.01});
    HYPRE_IJVectorSetValues(s->vectors[0], 1, &row, (double[]){0.01 * exact(row)});
    HYPRE_IJVectorSetValues(s->vectors[1], 1, &row, (double[]){0});
  }
  add_faces(s);
  finish_assembly(s);
}

static void destroy(System *s) {
  HYPRE_IJMatrixDestroy(s->matrix);
  for (int k = 0; k < 2; k++) HYPRE_IJVectorDestroy(s->vectors[k]);
}

static void check_solution(const System *s) {
  for (int row = s->lower; row <= s->upper; row++) {
    double value = NAN;
    HYPRE_IJVectorGetValues(s->vectors[1], 1, &row, &value);
    CHECK(fabs(value - exact(row)) < 1e-7);
  }
  CHECK(HYPRE_GetError() == 0);
}

/* It leaves b - A x in b, and adds A x again. */
static double relative_residual(const System *s) {
  double size, residual;
  HYPRE_ParVectorInnerProd(s->b, s->b, &size);
  HYPRE_ParCSRMatrixMatvec(-1, s->a, s->x, 1, s->b);
  HYPRE_ParVectorInnerProd(s->b, s->b, &residual);
  HYPRE_ParCSRMatrixMatvec(1, s->a, s->x, 1, s->b);
  return sqrt(residual / size);
}

#define TEST_SOLVER(Name, s, solver)                                     \
  do {                                                                   \
    int iterations = -1;                                                 \
    double residual = -1;                                                \
    current_case = #Name;                                                \
    HYPRE_ParVectorSetConstantValues((s)->x, 0);                         \
    HYPRE_##Name##SetTol(solver, 1e-10);                                 \
    HYPRE_##Name##SetMaxIter(solver, 100);                               \
    HYPRE_##Name##Setup(solver, (void *)(s)->a, (void *)(s)->b, (void *)(s)->x); \
    HYPRE_##Name##Solve(solver, (void *)(s)->a, (void *)(s)->b, (void *)(s)->x); \
    HYPRE_##Name##GetNumIterations(solver, &iterations);                 \
    HYPRE_##Name##GetFinalRelativeResidualNorm(solver, &residual);       \
    check_solution(s);                                                   \
    CHECK(iterations > 0 && iterations < 100 && residual <= 1e-10);      \
    CHECK(fabs(relative_residual(s) - residual) < 1e-12);                \
  } while (0)

/* hypre's examples create a ParCSR solver, and then use the calls without that prefix. */
#define TEST_KRYLOV(Name, s)                                                                                      \
  do {                                                                                                            \
    HYPRE_Solver solver, amg;                                                                                     \
    HYPRE_BoomerAMGCreate(&amg);                                                                                  \
    HYPRE_BoomerAMGSetTol(amg, 0);                                                                                \
    HYPRE_BoomerAMGSetMaxIter(amg, 1);                                                                            \
    HYPRE_BoomerAMGSetRelaxType(amg, 6);                                                                          \
    HYPRE_ParCSR##Name##Create(MPI_COMM_WORLD, &solver);                                                          \
    if (!strcmp(#Name, "PCG")) HYPRE_PCGSetTwoNorm(solver, 1);                                                    \
    HYPRE_ParCSR##Name##SetPrecond(solver, HYPRE_BoomerAMGSolve, HYPRE_BoomerAMGSetup, amg);                      \
    TEST_SOLVER(Name, s, solver);                                                                                 \
    HYPRE_ParCSR##Name##Destroy(solver);                                                                          \
    HYPRE_BoomerAMGDestroy(amg);                                                                                  \
  } while (0)

static void test_boomeramg(System *s) {
  HYPRE_Solver amg;
  HYPRE_BoomerAMGCreate(&amg);
  HYPRE_BoomerAMGSetOldDefault(amg);
  TEST_SOLVER(BoomerAMG, s, amg);

  /* After a solve of no cycles, an old handle of hypre's would repeat its last count. */
  int iterations;
  HYPRE_BoomerAMGDestroy(amg);
  HYPRE_BoomerAMGCreate(&amg);
  HYPRE_BoomerAMGSetup(amg, s->a, s->b, s->x);
  CHECK(HYPRE_BoomerAMGSolve(amg, s->a, s->b, s->x) == 0);
  HYPRE_BoomerAMGGetNumIterations(amg, &iterations);
  CHECK(iterations == 0);

  /* hypre's default limit is enough for it, and so must be for the plugin. */
  HYPRE_BoomerAMGSetTol(amg, 1e-9);
  HYPRE_ParVectorSetConstantValues(s->x, 5);
  CHECK(HYPRE_BoomerAMGSolve(amg, s->a, s->b, s->x) == 0);

  /* Against the first residual, the same guess is no longer good enough. */
  HYPRE_BoomerAMGSetConvergeType(amg, 1);
  HYPRE_BoomerAMGSetMaxIter(amg, 1);
  CHECK(HYPRE_BoomerAMGSolve(amg, s->a, s->b, s->x) == HYPRE_ERROR_CONV);
  HYPRE_ClearAllErrors();

  CHECK(HYPRE_CheckError(HYPRE_BoomerAMGSetMaxIter(amg, -1), HYPRE_ERROR_ARG) && HYPRE_GetErrorArg() == 2);
  HYPRE_ClearAllErrors();
  CHECK(HYPRE_CheckError(HYPRE_BoomerAMGSetTol(NULL, 0.1), HYPRE_ERROR_ARG) && HYPRE_GetErrorArg() == 1);
  HYPRE_ClearAllErrors();
  HYPRE_BoomerAMGDestroy(amg);
}

static void test_fixed_cycles(System *s) {
  current_case = "fixed cycles";
  HYPRE_Solver amg;
  HYPRE_BoomerAMGCreate(&amg);
  HYPRE_BoomerAMGSetTol(amg, 0);
  HYPRE_BoomerAMGSetMaxIter(amg, 60);
  HYPRE_ParVectorSetConstantValues(s->x, 3);
  HYPRE_BoomerAMGSetup(amg, s->a, s->b, s->x);
  HYPRE_BoomerAMGSolve(amg, s->a, s->b, s->x);
  HYPRE_BoomerAMGDestroy(amg);
  check_solution(s);
}

/* Each row sums to the 0.01 on its diagonal. */
static void test_stored_rows(System *s) {
  current_case = "stored rows";
  for (int row = s->lower; row <= s->upper; row++) {
    int length, columns[5];
    double values[5], sum = 0;
    HYPRE_IJMatrixGetRowCounts(s->matrix, 1, &row, &length);
    CHECK(length >= 3 && length <= 5);
    HYPRE_IJMatrixGetValues(s->matrix, -1, &length, &row, columns, values);
    for (int k = 0; k < length; k++) sum += values[k];
    CHECK(fabs(sum - 0.01) < 1e-13);
  }
}

/* One rank pins its last row, and nothing is assembled. */
static void pin_without_assembly(System *s) {
  if (rank != n_ranks - 1) return;
  const int row = s->upper;
  HYPRE_IJMatrixSetValues(s->matrix, 1, (int[]){3}, &row, (int[]){row - SIDE, row, row - 1}, (double[]){0, 1, 0});
  HYPRE_IJVectorSetValues(s->vectors[0], 1, &row, (double[]){exact(row)});
}

/* As across a period of one cell, each row names its own column three times. */
static void test_repeated_columns(void) {
  current_case = "repeated columns";
  System s = create(false);
  HYPRE_IJMatrixInitialize(s.matrix);
  for (int k = 0; k < 2; k++) HYPRE_IJVectorInitialize(s.vectors[k]);
  for (int row = s.lower; row <= s.upper; row++) {
    HYPRE_IJMatrixSetValues(s.matrix, 1, (int[]){3}, &row, (int[]){row, row, row}, (double[]){5, -1, -2});
    HYPRE_IJVectorSetValues(s.vectors[0], 1, &row, (double[]){exact(row)});
  }
  finish_assembly(&s);
  HYPRE_ParCSRMatrixMatvec(0.5, s.a, s.b, 0, s.x);
  check_solution(&s);
  destroy(&s);
}

static void test_nan(System *s) {
  current_case = "NaN";
  HYPRE_Solver solver;
  if (rank == 0) HYPRE_IJVectorSetValues(s->vectors[0], 1, &s->lower, (double[]){NAN});
  HYPRE_ParCSRGMRESCreate(MPI_COMM_WORLD, &solver);
  HYPRE_ParCSRGMRESSetup(solver, s->a, s->b, s->x);
  CHECK(HYPRE_ParCSRGMRESSolve(solver, s->a, s->b, s->x) == HYPRE_ERROR_GENERIC);
  HYPRE_ClearAllErrors();
  HYPRE_ParCSRGMRESDestroy(solver);
}

/* hypre 2.26 cannot assemble a vector if a rank has no rows, so that case needs an argument. */
int main(int count, char **arguments) {
  start();
  System s = create(false);
  assemble(&s);
  test_stored_rows(&s);
  TEST_KRYLOV(PCG, &s);
  test_boomeramg(&s);
  test_fixed_cycles(&s);

  HYPRE_IJMatrixSetConstantValues(s.matrix, 0);
  s.convection = 2;
  assemble(&s);
  if (n_ranks == 1) test_fixed_cycles(&s); /* On three, hypre's own cycles diverge. */
  TEST_KRYLOV(GMRES, &s);
  TEST_KRYLOV(FlexGMRES, &s);
  TEST_KRYLOV(LGMRES, &s);
  pin_without_assembly(&s);
  TEST_KRYLOV(BiCGSTAB, &s);
  test_nan(&s);
  destroy(&s);

  s = create(count > 1 && !strcmp(arguments[1], "idle"));
  assemble(&s);
  TEST_KRYLOV(PCG, &s);
  destroy(&s);
  test_repeated_columns();
  return finish();
}
