/* The two ways in: a call, and -dll_append. */
#include "adapter.h"
#include "downwind_petsc.h"

PetscErrorCode dw_petsc_register(void) {
  PetscFunctionBegin;
  PetscCall(KSPRegister("downwind", create_ksp));
  PetscCall(PCRegister("downwind", create_pc));
  PetscFunctionReturn(PETSC_SUCCESS);
}

/* PETSc derives this name from that of the file, libdownwind_petsc.so. */
PETSC_EXTERN PetscErrorCode PetscDLLibraryRegister_downwind_petsc(void) { return dw_petsc_register(); }
