/* What the test programs share: a model problem, a KSP with its vectors, and checks by PETSc's own products. */
#pragma once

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

static inline void option(const char *name, const char *value) { DO(PetscOptionsSetValue(NULL, name, value)); }

/* Convection and diffusion on a square. Off-diagonal blocks are lower or upper triangles, so a transposed one shows. */
static inline void fill(Mat a, Problem p) {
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
static inline Mat matrix(Problem p) {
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

static inline void choose_solution(Run *r) {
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
static inline Run begin(const char *what, Mat a, const char *options) {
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

static inline void end(Run *r) {
  DO(KSPDestroy(&r->ksp));
  DO(MatDestroy(&r->a));
  DO(VecDestroy(&r->b));
  DO(VecDestroy(&r->x));
  DO(VecDestroy(&r->exact));
  DO(PetscOptionsClear(NULL));
}

static inline double norm(Vec v) {
  PetscReal size;
  DO(VecNorm(v, NORM_2, &size));
  return size;
}

static inline double residual(const Run *r) {
  Vec v;
  DO(VecDuplicate(r->b, &v));
  DO(MatResidual(r->a, r->b, r->x, v));
  const double size = norm(v);
  DO(VecDestroy(&v));
  return size;
}

static inline KSPConvergedReason solve(const Run *r) {
  KSPConvergedReason reason;
  DO(KSPSolve(r->ksp, r->b, r->x));
  DO(KSPGetConvergedReason(r->ksp, &reason));
  return reason;
}

static inline PetscInt iterations(const Run *r) {
  PetscInt count;
  DO(KSPGetIterationNumber(r->ksp, &count));
  return count;
}

/* Within `most` iterations. PETSc's methods test the preconditioned residual, hence the margin. */
static inline int solves(const Run *r, PetscInt most) { return solve(r) > 0 && residual(r) < 1e-8 * norm(r->b) && iterations(r) <= most; }

static inline int view_has(KSP ksp, const char *text) {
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

static inline int fails_with(PetscErrorCode (*solver)(KSP, Vec, Vec), const Run *r, const char *text) {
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
