/* Does one thing that the plugin must answer with a message: misuse WHAT. */
#include <HYPRE_sstruct_mv.h>

#include "host.h"

int main(int count, char **arguments) {
  start();
  const char *what = count > 1 ? arguments[1] : "";
  HYPRE_IJMatrix matrix;
  HYPRE_SStructGrid parts;
  HYPRE_StructGrid grid;
  HYPRE_IJMatrixCreate(MPI_COMM_WORLD, 0, 9, 0, strcmp(what, "rectangle") ? 9 : 4, &matrix);
  HYPRE_StructGridCreate(MPI_COMM_WORLD, 1, &grid);
  HYPRE_StructGridSetExtents(grid, (HYPRE_Int[]){0}, (HYPRE_Int[]){5});
  if (!strcmp(what, "sstruct")) HYPRE_SStructGridCreate(MPI_COMM_WORLD, 2, 1, &parts);
  if (!strcmp(what, "overlap")) HYPRE_StructGridSetExtents(grid, (HYPRE_Int[]){5}, (HYPRE_Int[]){9});
  if (!strcmp(what, "type")) HYPRE_IJMatrixAssemble((HYPRE_IJMatrix)grid);
  if (!strcmp(what, "column"))
    HYPRE_IJMatrixSetValues(matrix, 1, (HYPRE_Int[]){1}, (HYPRE_BigInt[]){0}, (HYPRE_BigInt[]){10}, (double[]){1});
  HYPRE_StructGridAssemble(grid);
  return finish();
}
