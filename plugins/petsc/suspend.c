/* Leaves the host's PC in place under the KSP type, without paying for it.
 *
 * KSPSetUp always sets up the PC, which may be a factorization or a multigrid hierarchy, and may fail. A suspended PC keeps its type
 * and its settings, but its methods are replaced: the set-up does nothing, and any use resumes the PC and makes up for that. */
#include <petsc/private/pcimpl.h>

#include "adapter.h"

#define KEY "downwind_suspended"

typedef struct {
  struct _PCOps methods;
  PetscBool was_set_up;
} Suspended;

static PetscErrorCode skip_set_up(PC pc) {
  (void)pc;
  return PETSC_SUCCESS;
}

/* A new type brings its own methods. */
static int is_suspended(PC pc) { return pc->ops->setup == skip_set_up; }

/* It lives as long as the PC. */
static PetscErrorCode get_saved(PC pc, Suspended **saved) {
  PetscContainer container;
  PetscFunctionBegin;
  PetscCall(PetscObjectQuery((PetscObject)pc, KEY, (PetscObject *)&container));
  if (container) PetscFunctionReturn(PetscContainerGetPointer(container, (void **)saved));
  PetscCall(PetscNew(saved));
  PetscCall(PetscContainerCreate(PETSC_COMM_SELF, &container));
  PetscCall(PetscContainerSetPointer(container, *saved));
#if PETSC_VERSION_LT(3, 23, 0)
  PetscCall(PetscContainerSetUserDestroy(container, PetscContainerUserDestroyDefault));
#else
  PetscCall(PetscContainerSetCtxDestroy(container, PetscCtxDestroyDefault));
#endif
  PetscCall(PetscObjectCompose((PetscObject)pc, KEY, (PetscObject)container));
  PetscCall(PetscContainerDestroy(&container));
  PetscFunctionReturn(PETSC_SUCCESS);
}

PetscErrorCode resume_pc(PC pc) {
  Suspended *saved;
  PetscFunctionBegin;
  if (!is_suspended(pc)) PetscFunctionReturn(PETSC_SUCCESS);
  PetscCall(get_saved(pc, &saved));
  *pc->ops = saved->methods;
  pc->setupcalled = saved->was_set_up;
  /* No Mat has these states, so the next PCSetUp does all its work. */
  pc->matstate = -1;
  pc->matnonzerostate = -1;
  PetscFunctionReturn(PETSC_SUCCESS);
}

#define RESUMING(name, parameters, call) \
  static PetscErrorCode name parameters { \
    PetscFunctionBegin; \
    PetscCall(resume_pc(pc)); \
    PetscCall(call); \
    PetscFunctionReturn(PETSC_SUCCESS); \
  }

static PetscErrorCode set_up_factor(PC pc, Mat *factor) {
  PetscFunctionBegin;
  PetscCall(PCSetUp(pc));
  PetscCall(PCFactorGetMatrix(pc, factor));
  PetscFunctionReturn(PETSC_SUCCESS);
}

RESUMING(apply, (PC pc, Vec x, Vec y), PCApply(pc, x, y))
RESUMING(apply_transpose, (PC pc, Vec x, Vec y), PCApplyTranspose(pc, x, y))
RESUMING(apply_left, (PC pc, Vec x, Vec y), PCApplySymmetricLeft(pc, x, y))
RESUMING(apply_right, (PC pc, Vec x, Vec y), PCApplySymmetricRight(pc, x, y))
RESUMING(get_factor, (PC pc, Mat *factor), set_up_factor(pc, factor))
RESUMING(reset, (PC pc), pc->ops->reset ? pc->ops->reset(pc) : PETSC_SUCCESS)
RESUMING(destroy, (PC pc), pc->ops->destroy ? pc->ops->destroy(pc) : PETSC_SUCCESS)

static PetscErrorCode view(PC pc, PetscViewer viewer) {
  PetscBool is_text;
  PetscFunctionBegin;
  (void)pc;
  PetscCall(PetscObjectTypeCompare((PetscObject)viewer, PETSCVIEWERASCII, &is_text));
  if (is_text) PetscCall(PetscViewerASCIIPrintf(viewer, "  not used by the KSP type downwind\n"));
  PetscFunctionReturn(PETSC_SUCCESS);
}

PetscErrorCode suspend_pc(PC pc) {
  PetscBool has_inner_solvers;
  Suspended *saved;
  PetscFunctionBegin;
  if (is_suspended(pc)) PetscFunctionReturn(PETSC_SUCCESS);
  /* PCSetUp would choose a type, and set that up. */
  if (!((PetscObject)pc)->type_name) PetscCall(PCSetType(pc, PCNONE));
  /* Hosts ask these types for their inner solvers, which the first set-up creates. It factors nothing. */
  PetscCall(PetscObjectTypeCompareAny((PetscObject)pc, &has_inner_solvers, PCBJACOBI, PCASM, PCGASM, PCFIELDSPLIT, ""));
  if (has_inner_solvers && !pc->setupcalled) PetscCall(PCSetUp(pc));

  PetscCall(get_saved(pc, &saved));
  saved->methods = *pc->ops;
  saved->was_set_up = pc->setupcalled ? PETSC_TRUE : PETSC_FALSE;
  *pc->ops = (struct _PCOps){.setup = skip_set_up,
                             .apply = apply,
                             .applytranspose = saved->methods.applytranspose ? apply_transpose : NULL,
                             .applysymmetricleft = apply_left,
                             .applysymmetricright = apply_right,
                             .getfactoredmatrix = saved->methods.getfactoredmatrix ? get_factor : NULL,
                             .setfromoptions = saved->methods.setfromoptions,
                             .view = view,
                             .reset = reset,
                             .destroy = destroy};
  PetscFunctionReturn(PETSC_SUCCESS);
}
