/* A program that links the adapter and registers it by the one call. Under SNES and TS, two species that drift, diffuse
 * and react on a DMDA must come out as they do with PETSc's own solver. */
#include <downwind_petsc.h>
#include <petscdmda.h>
#include <petscts.h>

typedef struct {
  PetscScalar of[2];
} Species;

/* Zero when the state is steady. Boundary nodes relax towards 1. */
static PetscErrorCode imbalance(DMDALocalInfo *grid, void *state, void *result, void *context) {
  Species **u = state, **f = result;
  (void)context;
  for (PetscInt j = grid->ys; j < grid->ys + grid->ym; j++)
    for (PetscInt i = grid->xs; i < grid->xs + grid->xm; i++)
      for (int c = 0; c < 2; c++) {
        const PetscScalar here = u[j][i].of[c];
        f[j][i].of[c] = here - 1;
        if (i == 0 || j == 0 || i == grid->mx - 1 || j == grid->my - 1) continue;
        f[j][i].of[c] = 5 * here - 2 * u[j][i - 1].of[c] - u[j][i + 1].of[c] - u[j - 1][i].of[c] - u[j + 1][i].of[c] +
                        0.05 * (1 + c) * here * u[j][i].of[1 - c] - 0.02;
      }
  return 0;
}

static PetscErrorCode transient(DMDALocalInfo *grid, PetscReal time, void *state, void *rate, void *result, void *context) {
  Species **du = rate, **f = result;
  (void)time;
  PetscFunctionBeginUser;
  PetscCall(imbalance(grid, state, result, context));
  for (PetscInt j = grid->ys; j < grid->ys + grid->ym; j++)
    for (PetscInt i = grid->xs; i < grid->xs + grid->xm; i++)
      for (int c = 0; c < 2; c++) f[j][i].of[c] += du[j][i].of[c];
  PetscFunctionReturn(0);
}

static PetscErrorCode run(PetscBool in_time, const char *options, Vec *u, PetscBool *is_downwind) {
  DM grid;
  TS ts = NULL;
  SNES snes;
  KSP ksp;
  PC pc;
  PetscBool is_ksp, is_pc;
  PetscFunctionBeginUser;
  PetscCall(PetscOptionsClear(NULL));
  PetscCall(PetscOptionsInsertString(NULL, "-snes_rtol 1e-10 -snes_stol 0 -snes_error_if_not_converged -ts_type beuler "
                                           "-ts_max_steps 4 -ts_exact_final_time stepover"));
  PetscCall(PetscOptionsInsertString(NULL, options));
  PetscCall(DMDACreate2d(PETSC_COMM_WORLD, DM_BOUNDARY_NONE, DM_BOUNDARY_NONE, DMDA_STENCIL_STAR, 25, 25, PETSC_DECIDE,
                         PETSC_DECIDE, 2, 1, NULL, NULL, &grid));
  PetscCall(DMSetFromOptions(grid));
  PetscCall(DMSetUp(grid));
  PetscCall(DMCreateGlobalVector(grid, u));
  if (in_time) {
    PetscCall(TSCreate(PETSC_COMM_WORLD, &ts));
    PetscCall(TSSetDM(ts, grid));
    PetscCall(DMDATSSetIFunctionLocal(grid, INSERT_VALUES, transient, NULL));
    PetscCall(TSSetTimeStep(ts, 2));
    PetscCall(TSSetFromOptions(ts));
    PetscCall(TSSolve(ts, *u));
    PetscCall(TSGetSNES(ts, &snes));
  } else {
    PetscCall(SNESCreate(PETSC_COMM_WORLD, &snes));
    PetscCall(SNESSetDM(snes, grid));
    PetscCall(DMDASNESSetFunctionLocal(grid, INSERT_VALUES, imbalance, NULL));
    PetscCall(SNESSetFromOptions(snes));
    PetscCall(SNESSolve(snes, NULL, *u));
  }
  PetscCall(SNESGetKSP(snes, &ksp));
  PetscCall(KSPGetPC(ksp, &pc));
  PetscCall(PetscObjectTypeCompare((PetscObject)ksp, "downwind", &is_ksp));
  PetscCall(PetscObjectTypeCompare((PetscObject)pc, "downwind", &is_pc));
  *is_downwind = is_ksp || is_pc ? PETSC_TRUE : PETSC_FALSE;
  PetscCall(in_time ? TSDestroy(&ts) : SNESDestroy(&snes));
  PetscCall(DMDestroy(&grid));
  PetscFunctionReturn(0);
}

int main(int argc, char **argv) {
  const char *const settings[] = {"-ksp_type downwind",
                                  "-ksp_type downwind -ksp_rtol 1e-18",
                                  "-ksp_type downwind -snes_ksp_ew -dm_mat_type baij",
                                  "-ksp_type downwind -snes_mf_operator -ksp_rtol 1e-4",
                                  "-ksp_type downwind -snes_mf_operator -ksp_rtol 1e-10",
                                  "-ksp_type downwind -snes_lag_preconditioner 2",
                                  "-pc_type downwind",
                                  "-pc_type downwind -pc_downwind_type dilu -snes_mf_operator"};
  PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
  PetscCall(dw_petsc_register());
  for (int in_time = 0; in_time < 2; in_time++) {
    Vec expected, u;
    PetscReal size, error;
    PetscBool is_downwind;
    PetscCall(run((PetscBool)in_time, "", &expected, &is_downwind));
    PetscCall(VecNorm(expected, NORM_INFINITY, &size));
    for (size_t k = 0; k < sizeof settings / sizeof *settings; k++) {
      PetscCall(run((PetscBool)in_time, settings[k], &u, &is_downwind));
      PetscCall(VecAXPY(u, -1, expected));
      PetscCall(VecNorm(u, NORM_INFINITY, &error));
      PetscCheck(is_downwind && size > 0.5 && error < 1e-7, PETSC_COMM_WORLD, PETSC_ERR_PLIB, "%s: off by %g", settings[k], error);
      PetscCall(VecDestroy(&u));
    }
    PetscCall(VecDestroy(&expected));
  }
  PetscCall(PetscFinalize());
  return 0;
}
