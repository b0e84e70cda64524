/* The PC type: one of the library's preconditioners, as a fixed linear operator under any KSP. */
#include <petsc/private/pcimpl.h>

#include "adapter.h"

/* Without -pc_downwind_type, the first of these that can be built. A handle's `auto` is a single sweep, since it cannot watch the
 * host's iteration. AMG also suits a pressure, and the others take zeros on the diagonal. */
static const char *const DEFAULT_TYPES[] = {"amg", "lsc", "matched(ilut)"};
enum { N_DEFAULT_TYPES = sizeof DEFAULT_TYPES / sizeof *DEFAULT_TYPES, SADDLE_POINT_TYPE = 1 };

typedef struct {
  Copy copy;
  Choices choices;
  const char *type; /* Of the copy's preconditioner. */
  PetscBool has_failed;
} Preconditioner;

static int build(Preconditioner *self, const char *type) {
  Copy *copy = &self->copy;
  dw_preconditioner_destroy(&copy->preconditioner);
  self->type = type;
  const int status = dw_preconditioner_create(copy->matrix, NULL, type, &copy->preconditioner);
  return status == DW_OK ? dw_preconditioner_set_up(copy->preconditioner) : status;
}

static int build_or_refresh(Preconditioner *self) {
  Copy *copy = &self->copy;
  if (*self->choices.type) return copy->preconditioner ? dw_preconditioner_set_up(copy->preconditioner) : build(self, self->choices.type);
  int status = copy->preconditioner ? dw_preconditioner_set_up(copy->preconditioner) : DW_ERROR_SETUP;
  for (int k = copy->pressures ? SADDLE_POINT_TYPE : 0; k < N_DEFAULT_TYPES; k++)
    if (status == DW_ERROR_SETUP || status == DW_ERROR_OPTIONS) status = build(self, DEFAULT_TYPES[k]);
  return status;
}

static PetscErrorCode set_up(PC pc) {
  Preconditioner *self = pc->data;
  int status;
  PetscFunctionBegin;
  PetscCall(copy_update(&self->copy, pc->pmat, PETSC_FALSE, &status));
  if (status == DW_OK) {
    PetscCall(update_hints(&self->copy, pc, &self->choices));
    status = build_or_refresh(self);
  }
  self->has_failed = is_numerical_failure(status);
  if (!self->has_failed || pc->erroriffailure) CallDownwind(pc, status);
  if (self->has_failed) PetscCall(PetscInfo(pc, "%s\n", dw_last_error()));
  pc->failedreason = self->has_failed ? PC_SETUP_ERROR : PC_NOERROR;
  PetscFunctionReturn(PETSC_SUCCESS);
}

static PetscErrorCode apply(PC pc, Vec r, Vec z) {
  Preconditioner *self = pc->data;
  const PetscScalar *in;
  PetscScalar *out;
  PetscInt length;
  PetscFunctionBegin;
  /* The options have named another type since the set-up. */
  if (!self->copy.preconditioner && !self->has_failed) PetscCall(set_up(pc));
  PetscCall(VecGetLocalSize(z, &length));
  PetscCall(VecGetArrayRead(r, &in));
  PetscCall(VecGetArrayWrite(z, &out));
  const int status = self->has_failed ? DW_ERROR_SETUP : dw_preconditioner_apply(self->copy.preconditioner, in, out);
  /* The KSP learns of a failure from its next norm. */
  if (status != DW_OK)
    for (PetscInt i = 0; i < length; i++) out[i] = INFINITY;
  PetscCall(VecRestoreArrayWrite(z, &out));
  PetscCall(VecRestoreArrayRead(r, &in));
  if (!is_numerical_failure(status)) CallDownwind(pc, status);
  PetscFunctionReturn(PETSC_SUCCESS);
}

PetscErrorCode read_choices(OptionItems PetscOptionsObject, Copy *copy, Choices *choices) {
  Choices given = *choices;
  PetscFunctionBegin;
  PetscCall(PetscOptionsString("-pc_downwind_type", "A value of pc, as `downwind options` lists them", NULL, choices->type,
                               given.type, sizeof given.type, NULL));
  PetscCall(PetscOptionsString("-pc_downwind_pressure", "The field or split that is a saddle point's pressure, or none", NULL,
                               choices->pressure, given.pressure, sizeof given.pressure, NULL));
  if (strcmp(given.pressure, choices->pressure) != 0) PetscCall(copy_clear(copy));
  if (strcmp(given.type, choices->type) != 0) {
    dw_solver_destroy(&copy->solver);
    dw_preconditioner_destroy(&copy->preconditioner);
  }
  *choices = given;
  PetscFunctionReturn(PETSC_SUCCESS);
}

static PetscErrorCode set_from_options(PC pc, OptionItems PetscOptionsObject) {
  Preconditioner *self = pc->data;
  PetscFunctionBegin;
  PetscOptionsHeadBegin(PetscOptionsObject, "downwind options");
  PetscCall(read_choices(PetscOptionsObject, &self->copy, &self->choices));
  PetscOptionsHeadEnd();
  if (!self->copy.preconditioner) self->has_failed = PETSC_FALSE;
  PetscFunctionReturn(PETSC_SUCCESS);
}

static PetscErrorCode view(PC pc, PetscViewer viewer) {
  Preconditioner *self = pc->data;
  PetscBool is_text;
  PetscFunctionBegin;
  PetscCall(PetscObjectTypeCompare((PetscObject)viewer, PETSCVIEWERASCII, &is_text));
  if (!is_text) PetscFunctionReturn(PETSC_SUCCESS);
  PetscCall(copy_view(&self->copy, viewer));
  if (self->type) PetscCall(PetscViewerASCIIPrintf(viewer, "  pc=%s\n", self->type));
  PetscFunctionReturn(PETSC_SUCCESS);
}

static PetscErrorCode reset(PC pc) { return copy_clear(&((Preconditioner *)pc->data)->copy); }

static PetscErrorCode destroy(PC pc) {
  PetscFunctionBegin;
  PetscCall(reset(pc));
  PetscCall(PetscFree(pc->data));
  PetscFunctionReturn(PETSC_SUCCESS);
}

PetscErrorCode create_pc(PC pc) {
  Preconditioner *self;
  PetscFunctionBegin;
  PetscCall(PetscNew(&self));
  PetscCall(record_hints(pc));
  pc->data = self;
  pc->ops->setup = set_up;
  pc->ops->apply = apply;
  pc->ops->setfromoptions = set_from_options;
  pc->ops->view = view;
  pc->ops->reset = reset;
  pc->ops->destroy = destroy;
  PetscFunctionReturn(PETSC_SUCCESS);
}
