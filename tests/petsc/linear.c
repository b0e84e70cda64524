/* An ordinary PETSc program that knows downwind only as a type's name. PETSc's own products judge every answer. */
#include <petscksp.h>

#define EXPECT(condition) PetscCheck(condition, PETSC_COMM_SELF, PETSC_ERR_PLIB, "%s is false, in: %s", #condition, scene)
/* PetscCall would need each helper to return a code. */
#define DO(call) PetscCallAbort(PETSC_COMM_WORLD, call)

enum { SIDE = 24 };
static char scene[200];

typedef struct {
  MatType type;
  PetscInt block; /* The matrix's block size, and the unknowns of a node. */
  double wind;    /* Zero gives a symmetric matrix. */
  int closed;     /* No boundary holds the level, so each unknown's constant is a null vector. */
  int wide;       /* More neighbours, and so another pattern. */
} Problem;

static void option(const char *name, const char *value) { DO(PetscOptionsSetValue(NULL, name, value)); }

/* Convection and diffusion on a square. Off-diagonal blocks are lower or upper triangles, so a transposed one shows. */
static void fill(Mat a, Problem p) {
  const int steps[][2] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, -1}};
  PetscInt first, end;
  DO(MatGetOwnershipRange(a, &first, &end));
  for (PetscInt row = first; row < end; row++) {
    const PetscInt node = row / p.block, c = row % p.block;
    for (int k = 0; k < (p.wide ? 6 : 4); k++) {
      const PetscInt x = node % SIDE + steps[k][0], y = node / SIDE + steps[k][1], column = (y * SIDE + x) * p.block + c;
      const int inside = x >= 0 && x < SIDE && y >= 0 && y < SIDE, partner = k % 2 ? -1 : 1;
      const double weight = 1 + c + (k == 1 ? p.wind : 0);
      if (inside || !p.closed) DO(MatSetValue(a, row, row, weight, ADD_VALUES));
      if (inside) DO(MatSetValue(a, row, column, -weight, ADD_VALUES));
      if (inside && !p.closed && c + partner >= 0 && c + partner < p.block) {
        DO(MatSetValue(a, row, column + partner, -0.1, ADD_VALUES));
        DO(MatSetValue(a, row, row, 0.1, ADD_VALUES));
      }
    }
  }
  DO(MatAssemblyBegin(a, MAT_FINAL_ASSEMBLY));
  DO(MatAssemblyEnd(a, MAT_FINAL_ASSEMBLY));
}

/* Of three or more ranks, the first has no rows. */
static Mat matrix(Problem p) {
  PetscMPIInt rank, ranks;
  Mat a;
  MPI_Comm_rank(PETSC_COMM_WORLD, &rank);
  MPI_Comm_size(PETSC_COMM_WORLD, &ranks);
  const int idle = ranks > 2, place = rank - idle, nodes = SIDE * SIDE - 7;
  const PetscInt rows = place < 0 ? 0 : p.block * (nodes * (place + 1) / (ranks - idle) - nodes * place / (ranks - idle) + 7 * !place);
  DO(MatCreate(PETSC_COMM_WORLD, &a));
  DO(MatSetSizes(a, rows, rows, PETSC_DETERMINE, PETSC_DETERMINE));
  DO(MatSetBlockSize(a, p.block));
  DO(MatSetType(a, p.type));
  DO(MatSeqAIJSetPreallocation(a, 16, NULL));
  DO(MatMPIAIJSetPreallocation(a, 16, NULL, 16, NULL));
  DO(MatSetUp(a));
  DO(MatSetOption(a, MAT_NEW_NONZERO_ALLOCATION_ERR, PETSC_FALSE));
  if (strcmp(p.type, MATSBAIJ) == 0) DO(MatSetOption(a, MAT_IGNORE_LOWER_TRIANGULAR, PETSC_TRUE));
  fill(a, p);
  return a;
}

typedef struct {
  KSP ksp;
  Mat a;
  Vec b, x, exact;
} Run;

static void choose_solution(Run *r) {
  PetscInt first, end;
  DO(MatCreateVecs(r->a, &r->x, &r->b));
  DO(VecDuplicate(r->x, &r->exact));
  DO(VecGetOwnershipRange(r->x, &first, &end));
  for (PetscInt i = first; i < end; i++) DO(VecSetValue(r->exact, i, 1 + sin(0.01 * i) + 0.1 * (i % 3), INSERT_VALUES));
  DO(VecAssemblyBegin(r->exact));
  DO(VecAssemblyEnd(r->exact));
  DO(MatMult(r->a, r->exact, r->b));
}

/* Takes over `a`. The options reach the KSP under the prefix `flow_`. */
static Run begin(const char *what, Mat a, const char *options) {
  Run r = {.a = a};
  snprintf(scene, sizeof scene, "%s, %s", what, options);
  DO(PetscOptionsPrefixPush(NULL, "flow_"));
  DO(PetscOptionsInsertString(NULL, "-ksp_type downwind -ksp_rtol 1e-10"));
  DO(PetscOptionsInsertString(NULL, options));
  DO(PetscOptionsPrefixPop(NULL));
  DO(KSPCreate(PETSC_COMM_WORLD, &r.ksp));
  DO(KSPSetOptionsPrefix(r.ksp, "flow_"));
  DO(KSPSetOperators(r.ksp, a, a));
  DO(KSPSetFromOptions(r.ksp));
  choose_solution(&r);
  return r;
}

static void end(Run *r) {
  DO(KSPDestroy(&r->ksp));
  DO(MatDestroy(&r->a));
  DO(VecDestroy(&r->b));
  DO(VecDestroy(&r->x));
  DO(VecDestroy(&r->exact));
  DO(PetscOptionsClear(NULL));
}

static double norm(Vec v) {
  PetscReal size;
  DO(VecNorm(v, NORM_2, &size));
  return size;
}

static double residual(const Run *r) {
  Vec v;
  DO(VecDuplicate(r->b, &v));
  DO(MatResidual(r->a, r->b, r->x, v));
  const double size = norm(v);
  DO(VecDestroy(&v));
  return size;
}

static KSPConvergedReason solve(const Run *r) {
  KSPConvergedReason reason;
  DO(KSPSolve(r->ksp, r->b, r->x));
  DO(KSPGetConvergedReason(r->ksp, &reason));
  return reason;
}

static PetscInt iterations(const Run *r) {
  PetscInt count;
  DO(KSPGetIterationNumber(r->ksp, &count));
  return count;
}

/* Within `most` iterations. PETSc's methods test the preconditioned residual, hence the margin. */
static int solves(const Run *r, PetscInt most) { return solve(r) > 0 && residual(r) < 1e-8 * norm(r->b) && iterations(r) <= most; }

static int view_has(KSP ksp, const char *text) {
  char line[1000];
  int found = 0;
  PetscViewer viewer;
  FILE *file = tmpfile();
  DO(PetscViewerASCIIOpenWithFILE(PETSC_COMM_WORLD, file, &viewer));
  DO(KSPView(ksp, viewer));
  DO(PetscViewerDestroy(&viewer));
  rewind(file);
  while (fgets(line, sizeof line, file)) found |= strstr(line, text) != NULL;
  fclose(file);
  MPI_Bcast(&found, 1, MPI_INT, 0, PETSC_COMM_WORLD);
  return found;
}

static int fails_with(PetscErrorCode (*solver)(KSP, Vec, Vec), const Run *r, const char *text) {
  char *message = NULL;
  DO(PetscPushErrorHandler(PetscReturnErrorHandler, NULL));
  const PetscErrorCode code = solver(r->ksp, r->b, r->x);
  DO(PetscPopErrorHandler());
  if (code) DO(PetscErrorMessage(code, NULL, (void *)&message));
  /* A failed solve leaves b locked, and the KSP half way, so the caller cannot end the run. */
  DO(PetscOptionsClear(NULL));
  return code && strstr(message, text);
}

static const Problem DIFFUSION = {.type = MATAIJ, .block = 1}, CONVECTION = {.type = MATAIJ, .block = 1, .wind = 3};
static const char *const SOLVERS[] = {"-ksp_type downwind", "-ksp_type gmres -pc_type downwind"};

/* In a time loop: the same matrix, new values, a new Mat of the same pattern, and new entries. */
static PetscErrorCode follows_the_matrix(Problem p, const char *solver) {
  char size[30];
  PetscFunctionBeginUser;
  Run r = begin(p.type, matrix(p), solver);
  snprintf(size, sizeof size, "block size %d,", (int)p.block);
  EXPECT(solves(&r, 90) && view_has(r.ksp, size));
  EXPECT(solves(&r, 90) && view_has(r.ksp, "patterns read 1, sets of values read 1"));
  PetscCall(MatShift(r.a, 0.5));
  EXPECT(solves(&r, 90) && view_has(r.ksp, "patterns read 1, sets of values read 2"));
  PetscCall(MatDestroy(&r.a));
  r.a = matrix(p);
  PetscCall(MatScale(r.a, -2));
  PetscCall(KSPSetOperators(r.ksp, r.a, r.a));
  EXPECT(solves(&r, 90) && view_has(r.ksp, "patterns read 1, sets of values read 3"));
  p.wide = 1;
  PetscCall(MatZeroEntries(r.a));
  fill(r.a, p);
  EXPECT(solves(&r, 90) && view_has(r.ksp, "patterns read 2, sets of values read 4"));
  PetscCall(KSPReset(r.ksp));
  PetscCall(KSPSetOperators(r.ksp, r.a, r.a));
  EXPECT(solves(&r, 90));
  end(&r);
  PetscFunctionReturn(0);
}

/* Changes of which the Mat itself hears nothing: to the host's own array, and to a part of a nest. */
static PetscErrorCode sees_silent_changes(void) {
  PetscInt row_start[] = {0, 1, 2}, columns[] = {0, 1}, none[] = {0, 0, 0};
  PetscScalar values[] = {2, 3};
  Mat a, parts[4] = {matrix(CONVECTION), NULL, NULL, matrix(DIFFUSION)};
  PetscFunctionBeginUser;
  PetscCall(MatCreateMPIAIJWithSplitArrays(PETSC_COMM_WORLD, 2, 2, PETSC_DETERMINE, PETSC_DETERMINE, row_start, columns, values, none,
                                           none, values, &a));
  Run r = begin("lent arrays", a, "");
  EXPECT(solves(&r, 1));
  values[0] = -2, values[1] = -3;
  EXPECT(solves(&r, 1) && view_has(r.ksp, "patterns read 1, sets of values read 2"));
  end(&r);

  PetscCall(MatCreateNest(PETSC_COMM_WORLD, 2, NULL, 2, NULL, parts, &a));
  r = begin("nest", a, "");
  EXPECT(solves(&r, 90) && solves(&r, 90) && view_has(r.ksp, "patterns read 1, sets of values read 1"));
  PetscCall(MatScale(parts[3], 2));
  EXPECT(solves(&r, 90) && view_has(r.ksp, "patterns read 1, sets of values read 2"));
  end(&r);
  PetscCall(MatDestroy(&parts[0]));
  PetscCall(MatDestroy(&parts[3]));
  PetscFunctionReturn(0);
}

static PetscErrorCode follows_tolerances_and_guess(void) {
  PetscReal reported;
  PetscFunctionBeginUser;
  Run r = begin("tolerances", matrix(DIFFUSION), "-ksp_rtol 1e-3 -ksp_downwind_options pc=jacobi");
  const double size = norm(r.b);
  PetscCall(VecCopy(r.exact, r.x));
  EXPECT(solve(&r) == KSP_CONVERGED_RTOL && iterations(&r) > 0 && residual(&r) <= 1e-3 * size && residual(&r) > 1e-4 * size);
  PetscCall(KSPGetResidualNorm(r.ksp, &reported));
  EXPECT(fabs(reported / residual(&r) - 1) < 1e-8 && view_has(r.ksp, "pc=jacobi"));

  PetscCall(KSPSetInitialGuessNonzero(r.ksp, PETSC_TRUE));
  EXPECT(solve(&r) == KSP_CONVERGED_RTOL && iterations(&r) == 0);
  PetscCall(KSPConvergedDefaultSetUIRNorm(r.ksp));
  EXPECT(solve(&r) == KSP_CONVERGED_RTOL && residual(&r) <= 1e-3 * reported && residual(&r) > 1e-4 * reported);

  PetscCall(KSPSetInitialGuessNonzero(r.ksp, PETSC_FALSE));
  PetscCall(KSPSetTolerances(r.ksp, 1e-12, 1e-4, 1e5, 1000));
  EXPECT(solve(&r) == KSP_CONVERGED_ATOL && residual(&r) <= 1e-4 && residual(&r) > 1e-5);
  PetscCall(KSPSetTolerances(r.ksp, 1e-12, 0, 1e5, 4));
  EXPECT(solve(&r) == KSP_DIVERGED_ITS && iterations(&r) == 4);
  PetscCall(KSPSetTolerances(r.ksp, 1e-30, 0, 1e5, 10000));
  EXPECT(solve(&r) == KSP_DIVERGED_BREAKDOWN && residual(&r) < 1e-12 * size);
  end(&r);

  r = begin("no norm", matrix(DIFFUSION), "-ksp_norm_type none -ksp_max_it 3");
  EXPECT(solve(&r) == KSP_CONVERGED_ITS && iterations(&r) == 3);
  end(&r);
  r = begin("the smaller reference", matrix(DIFFUSION), "-ksp_rtol 1e-3 -ksp_converged_use_min_initial_residual_norm");
  PetscCall(KSPSetInitialGuessNonzero(r.ksp, PETSC_TRUE));
  PetscCall(VecSet(r.x, 1000));
  EXPECT(solve(&r) == KSP_CONVERGED_RTOL && (reported = residual(&r)) <= 1e-3 * size);
  EXPECT(solve(&r) == KSP_CONVERGED_RTOL && residual(&r) <= 1e-3 * reported);
  end(&r);
#if PETSC_VERSION_GE(3, 20, 0)
  r = begin("fewest iterations", matrix(DIFFUSION), "-ksp_rtol 0.9 -ksp_min_it 6");
  EXPECT(solve(&r) == KSP_CONVERGED_RTOL && iterations(&r) == 6);
  end(&r);
#endif
  r = begin("divergence", matrix(DIFFUSION), "-ksp_divtol 10 -ksp_max_it 8");
  option("-flow_ksp_downwind_options", "method=richardson pc=none");
  PetscCall(KSPSetFromOptions(r.ksp));
  EXPECT(solve(&r) == KSP_DIVERGED_DTOL);
  end(&r);
  r = begin("reuse", matrix(DIFFUSION), "-ksp_reuse_preconditioner -ksp_downwind_options pc=schur-direct");
  EXPECT(solves(&r, 1));
  PetscCall(MatShift(r.a, 0.1));
  EXPECT(solves(&r, 50) && iterations(&r) > 2);
  PetscCall(KSPSetReusePreconditioner(r.ksp, PETSC_FALSE));
  PetscCall(MatShift(r.a, 0.1));
  EXPECT(solves(&r, 1));
  end(&r);
  PetscFunctionReturn(0);
}

typedef struct {
  PetscInt count;
  PetscReal norms[200];
} Heard;

static PetscErrorCode listen(KSP ksp, PetscInt iteration, PetscReal size, void *context) {
  Heard *heard = context;
  PetscFunctionBeginUser;
  EXPECT(ksp && iteration == heard->count && iteration < 200);
  heard->norms[heard->count++] = size;
  PetscFunctionReturn(0);
}

static PetscErrorCode stop_below(KSP ksp, PetscInt iteration, PetscReal size, KSPConvergedReason *reason, void *limit) {
  (void)ksp, (void)iteration;
  *reason = size < *(double *)limit ? KSP_CONVERGED_HAPPY_BREAKDOWN : KSP_CONVERGED_ITERATING;
  return 0;
}

/* Jacobi's CG is the same method in both libraries, so PETSc's own tells what a monitor must hear. */
static PetscErrorCode follows_monitors_and_tests(void) {
  const char *const options[] = {"-ksp_type cg -pc_type jacobi -ksp_norm_type unpreconditioned", "-ksp_downwind_options pc=jacobi"};
  Heard heard[2] = {{0}};
  const PetscReal *history;
  PetscInt length;
  PetscFunctionBeginUser;
  for (int k = 0; k < 2; k++) {
    Run r = begin("monitors", matrix(DIFFUSION), options[k]);
    PetscCall(KSPSetTolerances(r.ksp, 1e-3, 0, 1e5, 1000));
    PetscCall(KSPSetInitialGuessNonzero(r.ksp, PETSC_TRUE));
    PetscCall(VecSet(r.x, 0.5));
    PetscCall(KSPMonitorSet(r.ksp, listen, &heard[k], NULL));
    PetscCall(KSPSetResidualHistory(r.ksp, NULL, 200, PETSC_TRUE));
    EXPECT(solve(&r) == KSP_CONVERGED_RTOL && heard[k].count == iterations(&r) + 1);
    PetscCall(KSPGetResidualHistory(r.ksp, &history, &length));
    EXPECT(length == heard[k].count && !memcmp(history, heard[k].norms, length * sizeof *history));
    end(&r);
  }
  EXPECT(heard[0].count > 10 && heard[0].count == heard[1].count);
  for (PetscInt k = 0; k < heard[0].count; k++) EXPECT(fabs(heard[1].norms[k] / heard[0].norms[k] - 1) < 1e-6);

  /* A test of the host's own takes the place of rtol, whether it is looser or stricter. */
  for (double limit = 1e-1; limit > 1e-10; limit *= 1e-7) {
    Run r = begin("own test", matrix(CONVECTION), "-ksp_rtol 1e-5");
    PetscCall(KSPSetConvergenceTest(r.ksp, stop_below, &limit, NULL));
    EXPECT(solve(&r) == KSP_CONVERGED_HAPPY_BREAKDOWN && residual(&r) < 1.01 * limit && residual(&r) > 1e-3 * limit);
    end(&r);
  }
  PetscFunctionReturn(0);
}

static PetscErrorCode multiply(Mat shell, Vec x, Vec y) {
  Mat a;
  PetscFunctionBeginUser;
  PetscCall(MatShellGetContext(shell, &a));
  PetscCall(MatMult(a, x, y));
  PetscFunctionReturn(0);
}

static Mat without_entries(Mat a) {
  PetscInt rows;
  Mat shell;
  DO(MatGetLocalSize(a, &rows, NULL));
  DO(MatCreateShell(PETSC_COMM_WORLD, rows, rows, PETSC_DETERMINE, PETSC_DETERMINE, a, &shell));
  DO(MatShellSetOperation(shell, MATOP_MULT, (void (*)(void))multiply));
  return shell;
}

/* The constant; or with two unknowns a node, the constant and a vector. The answer has no part in the null space, and
 * nor, once the KSP type has projected it, has b. */
static PetscErrorCode follows_the_null_space(PetscInt block, const char *solver, int is_matrix_free) {
  MatNullSpace nullspace;
  Vec alternating;
  PetscFunctionBeginUser;
  Run r = begin("null space", matrix((Problem){.type = MATAIJ, .block = block, .closed = 1}), solver);
  Mat amat = is_matrix_free ? without_entries(r.a) : r.a;
  PetscCall(KSPSetOperators(r.ksp, amat, r.a));
  PetscCall(VecDuplicate(r.x, &alternating));
  for (PetscInt c = 0; c < block; c++) PetscCall(VecStrideSet(alternating, c, c ? -1 : 1));
  PetscCall(VecNormalize(alternating, NULL));
  PetscCall(MatNullSpaceCreate(PETSC_COMM_WORLD, PETSC_TRUE, block - 1, &alternating, &nullspace));
  PetscCall(MatSetNullSpace(amat, nullspace));
  PetscCall(MatNullSpaceRemove(nullspace, r.exact));
  if (solver == SOLVERS[0]) PetscCall(VecAXPY(r.b, 0.01, alternating));
  EXPECT(solve(&r) > 0 && iterations(&r) < 90);
  PetscCall(VecAXPY(r.x, -1, r.exact));
  EXPECT(norm(r.x) < 1e-6 * norm(r.exact));
  PetscCall(MatNullSpaceDestroy(&nullspace));
  PetscCall(VecDestroy(&alternating));
  if (is_matrix_free) PetscCall(MatDestroy(&amat));
  end(&r);
  PetscFunctionReturn(0);
}

/* The solution is Amat's, with or without entries, and the preconditioner is Pmat's. */
static PetscErrorCode follows_two_matrices(const char *solver) {
  PetscFunctionBeginUser;
  Run r = begin("Amat and Pmat", matrix((Problem){.type = MATAIJ, .block = 1, .wind = 2.5, .wide = 1}), solver);
  Mat pmat = matrix(CONVECTION), shell = without_entries(r.a);
  PetscCall(KSPSetOperators(r.ksp, r.a, pmat));
  EXPECT(solves(&r, 40));
  PetscCall(KSPSetOperators(r.ksp, shell, pmat));
  EXPECT(solves(&r, 40) && view_has(r.ksp, "sets of values read 1"));
  option("-flow_pc_downwind_type", "none");
  PetscCall(KSPSetFromOptions(r.ksp));
  EXPECT(solves(&r, 500) && iterations(&r) > 40);
  PetscCall(KSPSetOperators(r.ksp, r.a, r.a));
  EXPECT(solves(&r, 500));
  PetscCall(MatDestroy(&shell));
  PetscCall(MatDestroy(&pmat));
  end(&r);
  PetscFunctionReturn(0);
}

static void set_diagonal_entry(const Run *r, double value) {
  Mat a = r->a;
  DO(MatSetValue(a, 300, 300, value, INSERT_VALUES));
  DO(MatAssemblyBegin(a, MAT_FINAL_ASSEMBLY));
  DO(MatAssemblyEnd(a, MAT_FINAL_ASSEMBLY));
  DO(KSPSetOperators(r->ksp, a, a));
}

/* A NaN or a zero pivot is a reason, and the next solve works again. */
static PetscErrorCode recovers(const char *solver) {
  PetscFunctionBeginUser;
  option("-flow_ksp_downwind_options", "pc=jacobi");
  option("-flow_pc_downwind_type", "jacobi");
  Run r = begin("failures", matrix(CONVECTION), solver);
  for (int round = 0; round < 2; round++) {
    set_diagonal_entry(&r, NAN);
    EXPECT(solve(&r) == (solver == SOLVERS[0] ? KSP_DIVERGED_NANORINF : KSP_DIVERGED_PC_FAILED));
    set_diagonal_entry(&r, 7);
    EXPECT(solves(&r, 500));
    set_diagonal_entry(&r, 0);
    EXPECT(solve(&r) == KSP_DIVERGED_PC_FAILED);
    set_diagonal_entry(&r, 8);
    PetscCall(KSPSetInitialGuessNonzero(r.ksp, PETSC_TRUE));
    PetscCall(VecSet(r.x, 1));
    EXPECT(solves(&r, 500));
    PetscCall(KSPSetInitialGuessNonzero(r.ksp, PETSC_FALSE));
  }
  PetscCall(VecSetValue(r.b, 300, NAN, INSERT_VALUES));
  PetscCall(VecAssemblyBegin(r.b));
  PetscCall(VecAssemblyEnd(r.b));
  EXPECT(solve(&r) == KSP_DIVERGED_NANORINF);
  end(&r);
  PetscFunctionReturn(0);
}

static PetscErrorCode refuse_to_set_up(PC pc) { SETERRQ(PetscObjectComm((PetscObject)pc), PETSC_ERR_PLIB, "the PC was set up"); }

static PetscErrorCode works_with_the_rest_of_petsc(void) {
  const char *const splits[] = {
      "-pc_fieldsplit_type multiplicative -fieldsplit_pc_type downwind",
      "-pc_fieldsplit_type schur -pc_fieldsplit_schur_precondition selfp -fieldsplit_0_pc_type downwind -fieldsplit_1_ksp_type downwind"};
  PC pc;
  PetscFunctionBeginUser;
  for (int k = 0; k < 2; k++) {
    option("-flow_pc_type", "fieldsplit");
    option("-flow_pc_fieldsplit_block_size", "2");
    Run r = begin("fieldsplit", matrix((Problem){.type = MATAIJ, .block = 2, .wind = 3}), splits[k]);
    PetscCall(KSPSetType(r.ksp, KSPFGMRES));
    EXPECT(solves(&r, 30));
    PetscCall(MatShift(r.a, 0.5));
    EXPECT(solves(&r, 30) && view_has(r.ksp, "patterns read 1, sets of values read 2") && !view_has(r.ksp, "patterns read 2"));
    end(&r);
  }

  /* Without a preconditioner CG takes over 70 iterations. */
  Run r = begin("CG", matrix(DIFFUSION), "-ksp_type cg -pc_type downwind");
  EXPECT(solves(&r, 25));
  end(&r);
  r = begin("subdomains", matrix(CONVECTION), "-ksp_type bcgs -pc_type bjacobi -sub_pc_type downwind -sub_pc_downwind_type lu");
  EXPECT(solves(&r, 25));
  end(&r);

  r = begin("the host's PC", matrix(DIFFUSION), "-pc_type shell -ksp_norm_type preconditioned -ksp_diagonal_scale -ksp_diagonal_scale_fix");
  PetscCall(KSPGetPC(r.ksp, &pc));
  PetscCall(PCShellSetSetUp(pc, refuse_to_set_up));
  EXPECT(solves(&r, 90));
  end(&r);

  r = begin("transpose", matrix(CONVECTION), "-ksp_use_explicittranspose");
  PetscCall(MatMultTranspose(r.a, r.exact, r.b));
  PetscCall(KSPSolveTranspose(r.ksp, r.b, r.x));
  PetscCall(VecAXPY(r.x, -1, r.exact));
  EXPECT(norm(r.x) < 1e-6 * norm(r.exact));
  end(&r);
  PetscFunctionReturn(0);
}

static PetscErrorCode refuses(void) {
  PetscFunctionBeginUser;
  Run r = begin("refusals", matrix(CONVECTION), "-ksp_downwind_options pc=amgg");
  EXPECT(fails_with(KSPSolve, &r, "amgg"));
  r = begin("refusals", matrix(CONVECTION), "-ksp_type gmres -pc_type downwind -pc_downwind_type amgg");
  EXPECT(fails_with(KSPSolve, &r, "amgg"));
  r = begin("refusals", without_entries(matrix(CONVECTION)), "");
  EXPECT(fails_with(KSPSolve, &r, "needs entries"));
  r = begin("refusals", matrix(CONVECTION), "");
  EXPECT(fails_with(KSPSolveTranspose, &r, "-ksp_use_explicittranspose"));
  PetscFunctionReturn(0);
}

int main(int argc, char **argv) {
  const Problem problems[] = {{MATAIJ, 1, 3, 0, 0},   {MATAIJ, 3, 3, 0, 0},   {MATBAIJ, 1, 3, 0, 0}, {MATBAIJ, 3, 3, 0, 0},
                              {MATSBAIJ, 1, 0, 0, 0}, {MATSBAIJ, 3, 0, 0, 0}, {MATDENSE, 1, 3, 0, 0}};
  PetscLogDouble before, after;
  PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
  /* The first round fills PETSc's own tables. Under -malloc_debug the second shows a leak. */
  for (int round = 0; round < 2; round++) {
    PetscCall(PetscMallocGetCurrentUsage(&before));
    for (int k = 0; k < 2; k++) {
      for (size_t m = 0; m < sizeof problems / sizeof *problems; m++) PetscCall(follows_the_matrix(problems[m], SOLVERS[k]));
      for (int variant = 0; variant < 4; variant++) PetscCall(follows_the_null_space(1 + variant % 2, SOLVERS[k], variant / 2));
      PetscCall(follows_two_matrices(SOLVERS[k]));
      PetscCall(recovers(SOLVERS[k]));
    }
    PetscCall(sees_silent_changes());
    PetscCall(follows_tolerances_and_guess());
    PetscCall(follows_monitors_and_tests());
    PetscCall(works_with_the_rest_of_petsc());
    PetscCall(PetscMallocGetCurrentUsage(&after));
  }
  EXPECT(after == before);
  PetscCall(refuses());
  PetscCall(PetscFinalize());
  return 0;
}
