/* The PC type: one of the library's preconditioners, as a fixed linear operator under any KSP. */
#include <petsc/private/pcimpl.h>

#include "adapter.h"

typedef struct {
  Copy copy;
  char type[OPTIONS_LENGTH];
  PetscBool has_failed;
} Preconditioner;

static PetscErrorCode set_up(PC pc) {
  Preconditioner *self = pc->data;
  Copy *copy = &self->copy;
  int status;
  PetscFunctionBegin;
  PetscCall(copy_update(copy, pc->pmat, PETSC_FALSE, &status));
  if (status == DW_OK && !copy->preconditioner) status = dw_preconditioner_create(copy->matrix, NULL, self->type, &copy->preconditioner);
  if (status == DW_OK) status = dw_preconditioner_set_up(copy->preconditioner);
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

PetscErrorCode read_preconditioner_type(OptionItems PetscOptionsObject, Copy *copy, char type[OPTIONS_LENGTH]) {
  char given[OPTIONS_LENGTH];
  PetscBool is_given;
  PetscFunctionBegin;
  PetscCall(PetscOptionsString("-pc_downwind_type", "A value of pc, as `downwind options` lists them", NULL, type, given,
                               sizeof given, &is_given));
  if (is_given && strcmp(given, type) != 0) {
    PetscCall(PetscStrncpy(type, given, OPTIONS_LENGTH));
    dw_solver_destroy(&copy->solver);
    dw_preconditioner_destroy(&copy->preconditioner);
  }
  PetscFunctionReturn(PETSC_SUCCESS);
}

static PetscErrorCode set_from_options(PC pc, OptionItems PetscOptionsObject) {
  Preconditioner *self = pc->data;
  PetscFunctionBegin;
  PetscOptionsHeadBegin(PetscOptionsObject, "downwind options");
  PetscCall(read_preconditioner_type(PetscOptionsObject, &self->copy, self->type));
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
  PetscCall(PetscViewerASCIIPrintf(viewer, "  pc=%s\n", self->type));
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
  PetscCall(PetscStrncpy(self->type, DEFAULT_PRECONDITIONER, sizeof self->type));
  pc->data = self;
  pc->ops->setup = set_up;
  pc->ops->apply = apply;
  pc->ops->setfromoptions = set_from_options;
  pc->ops->view = view;
  pc->ops->reset = reset;
  pc->ops->destroy = destroy;
  PetscFunctionReturn(PETSC_SUCCESS);
}
