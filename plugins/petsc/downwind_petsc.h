/* downwind inside PETSc, for a program that links libdownwind_petsc.so. One that loads it by -dll_append needs no header. */
#ifndef DOWNWIND_PETSC_H
#define DOWNWIND_PETSC_H

#include <petscksp.h>

/* Registers the KSP type and the PC type "downwind". Call it after PetscInitialize. Not collective. */
PETSC_EXTERN PetscErrorCode dw_petsc_register(void);

#endif
