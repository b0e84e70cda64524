/* Coordinates from a basis of the rigid-body modes, which is all that many hosts give PETSc.
 *
 * Less its mean, each mode is a rotation w x r. A combination without a z component is a multiple of (-y, x, 0), and one without a
 * y component is a multiple of (z, 0, -x). The x that they share gives both one scale. */
#include "adapter.h"

enum { X, Y, Z, ALL = -1, MOST_MODES = 6 };
/* Of modes of length 1, a part with a square norm below this is rounding. */
static const double NEGLIGIBLE = 1e-16;

/* Of component `c` of u with component `d` of v, or of ALL. */
static PetscErrorCode dot(int dim, Vec u, int c, Vec v, int d, double *sum) {
  const PetscScalar *a, *b;
  PetscInt length;
  PetscFunctionBegin;
  if (c == ALL) PetscFunctionReturn(VecDot(u, v, sum));
  PetscCall(VecGetLocalSize(u, &length));
  PetscCall(VecGetArrayRead(u, &a));
  PetscCall(VecGetArrayRead(v, &b));
  *sum = 0;
  for (PetscInt i = 0; i < length; i += dim) *sum += a[i + c] * b[i + d];
  PetscCall(VecRestoreArrayRead(v, &b));
  PetscCall(VecRestoreArrayRead(u, &a));
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, sum, 1, MPI_DOUBLE, MPI_SUM, PetscObjectComm((PetscObject)u)));
  PetscFunctionReturn(PETSC_SUCCESS);
}

/* Gram-Schmidt with pivoting, on one component or on ALL. The first `rank` vectors then span it, and the others lack it. */
static PetscErrorCode eliminate(int dim, int c, int count, Vec *v, int *rank) {
  PetscFunctionBegin;
  for (*rank = 0; *rank < count; ++*rank) {
    double largest = 0, product;
    for (int k = *rank; k < count; k++) {
      PetscCall(dot(dim, v[k], c, v[k], c, &product));
      if (product <= largest) continue;
      largest = product;
      const Vec smaller = v[*rank];
      v[*rank] = v[k];
      v[k] = smaller;
    }
    if (largest < NEGLIGIBLE) break;
    for (int k = *rank + 1; k < count; k++) {
      PetscCall(dot(dim, v[k], c, v[*rank], c, &product));
      PetscCall(VecAXPY(v[k], -product / largest, v[*rank]));
    }
  }
  PetscFunctionReturn(PETSC_SUCCESS);
}

static PetscErrorCode remove_translation(int dim, Vec v) {
  PetscInt length, total;
  PetscScalar *values;
  double sums[3] = {0};
  PetscFunctionBegin;
  PetscCall(VecGetLocalSize(v, &length));
  PetscCall(VecGetSize(v, &total));
  PetscCall(VecGetArray(v, &values));
  for (PetscInt i = 0; i < length; i++) sums[i % dim] += values[i];
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, sums, dim, MPI_DOUBLE, MPI_SUM, PetscObjectComm((PetscObject)v)));
  for (PetscInt i = 0; i < length; i++) values[i] -= sums[i % dim] * dim / total;
  PetscCall(VecRestoreArray(v, &values));
  PetscFunctionReturn(PETSC_SUCCESS);
}

/* Component `c` of the coordinates becomes `factor` times component `d` of the rotation. */
static PetscErrorCode take(int dim, Vec coordinates, int c, double factor, Vec rotation, int d) {
  const PetscScalar *from;
  PetscScalar *to;
  PetscInt length;
  PetscFunctionBegin;
  PetscCall(VecGetLocalSize(rotation, &length));
  PetscCall(VecGetArrayRead(rotation, &from));
  PetscCall(VecGetArray(coordinates, &to));
  for (PetscInt i = 0; i < length; i += dim) to[i + c] = factor * from[i + d];
  PetscCall(VecRestoreArray(coordinates, &to));
  PetscCall(VecRestoreArrayRead(rotation, &from));
  PetscFunctionReturn(PETSC_SUCCESS);
}

/* `v` are the modes less their means, and are changed. */
static PetscErrorCode find_coordinates(int dim, int count, Vec *v, Vec coordinates, PetscBool *found) {
  const int rotations = count - dim;
  double shared, own, other;
  int rank;
  PetscFunctionBegin;
  *found = PETSC_FALSE;
  PetscCall(eliminate(dim, ALL, count, v, &rank));
  if (rank != rotations) PetscFunctionReturn(PETSC_SUCCESS);
  if (dim == 3) PetscCall(eliminate(dim, Z, rotations, v, &rank));
  if (dim == 3 && rank != 2) PetscFunctionReturn(PETSC_SUCCESS);
  PetscCall(take(dim, coordinates, X, 1, v[rotations - 1], Y));
  PetscCall(take(dim, coordinates, Y, -1, v[rotations - 1], X));
  if (dim == 3) {
    PetscCall(eliminate(dim, Y, rotations, v, &rank));
    PetscCall(dot(dim, coordinates, X, v[2], Z, &shared));
    PetscCall(dot(dim, coordinates, X, coordinates, X, &own));
    PetscCall(dot(dim, v[2], Z, v[2], Z, &other));
    if (rank != 2 || shared * shared <= 0.99 * own * other) PetscFunctionReturn(PETSC_SUCCESS);
    PetscCall(take(dim, coordinates, Z, -shared / other, v[2], X));
  }
  *found = PETSC_TRUE;
  PetscFunctionReturn(PETSC_SUCCESS);
}

PetscErrorCode rigid_body_coordinates(MatNullSpace modes, Vec *coordinates) {
  const Vec *given;
  Vec v[MOST_MODES];
  PetscInt count, length;
  PetscBool found;
  PetscFunctionBegin;
  *coordinates = NULL;
  PetscCall(MatNullSpaceGetVecs(modes, NULL, &count, &given));
  if (count != 3 && count != 6) PetscFunctionReturn(PETSC_SUCCESS);
  const int dim = count == 3 ? 2 : 3;
  PetscCall(VecGetLocalSize(given[0], &length));
  int remainder = (int)(length % dim);
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &remainder, 1, MPI_INT, MPI_MAX, PetscObjectComm((PetscObject)modes)));
  if (remainder) PetscFunctionReturn(PETSC_SUCCESS);

  PetscCall(VecCreate(PetscObjectComm((PetscObject)modes), coordinates));
  PetscCall(VecSetSizes(*coordinates, length, PETSC_DETERMINE));
  PetscCall(VecSetBlockSize(*coordinates, dim));
  PetscCall(VecSetType(*coordinates, VECSTANDARD));
  for (PetscInt k = 0; k < count; k++) {
    PetscCall(VecDuplicate(given[k], &v[k]));
    PetscCall(VecCopy(given[k], v[k]));
    PetscCall(remove_translation(dim, v[k]));
  }
  PetscCall(find_coordinates(dim, (int)count, v, *coordinates, &found));
  for (PetscInt k = 0; k < count; k++) PetscCall(VecDestroy(&v[k]));
  if (!found) PetscCall(VecDestroy(coordinates));
  PetscFunctionReturn(PETSC_SUCCESS);
}
