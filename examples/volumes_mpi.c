/* A finite-volume host under MPI, with the owned layout: a hot spot drifts round a periodic channel.
 * Each rank holds a strip of whole rows of cells, and sees one row of ghosts on either side.
 * The run fails unless the total heat is kept, and a Fourier mode of the spot moves and decays as theory says. */
#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "downwind_mpi.h"

enum { NX = 96, NY = 96, STEPS = 20 };

static const double PI = 3.14159265358979323846, DIFFUSION = 0.5;

static void check(int status) {
  if (status == DW_OK) return;
  fprintf(stderr, "%s\n", dw_last_error());
  MPI_Abort(MPI_COMM_WORLD, 1);
}

/* Implicit Euler with upwind fluxes: the cell itself, then west, east, south and north. Side walls are insulated. */
static void assemble(int cells, double speed, double *values) {
  for (int c = 0; c < cells; c++) {
    double *row = values + 5 * c;
    row[1] = c % NX > 0 ? -DIFFUSION : 0;
    row[2] = c % NX < NX - 1 ? -DIFFUSION : 0;
    row[3] = -DIFFUSION - speed;
    row[4] = -DIFFUSION;
    row[0] = 1 - row[1] - row[2] - row[3] - row[4];
  }
}

/* The amplitude of the mode with one wave across the channel and one along it. */
static double complex amplitude(int cells, int first, const double *heat) {
  double complex sum = 0;
  for (int c = 0; c < cells; c++) sum += heat[c] * cos(2 * PI * (c % NX + 0.5) / NX) * cexp(-2 * PI * I * (first + c / NX) / NY);
  MPI_Allreduce(MPI_IN_PLACE, &sum, 1, MPI_C_DOUBLE_COMPLEX, MPI_SUM, MPI_COMM_WORLD);
  return sum;
}

/* That mode is an eigenvector of the matrix, so a time step divides its amplitude by this. */
static double complex eigenvalue(double speed) {
  return 1 + 2 * DIFFUSION * (2 - cos(2 * PI / NX) - cos(2 * PI / NY)) + speed * (1 - cexp(-2 * PI * I / NY));
}

int main(int argc, char **argv) {
  int rank, ranks;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  const int first = NY * rank / ranks, last = NY * (rank + 1) / ranks, cells = NX * (last - first);

  /* Columns count this rank's cells, then the ghosts below, then those above. On one rank those are its own cells. */
  int64_t *ids = malloc((cells + 2 * NX) * sizeof *ids);
  int32_t *row_start = malloc((cells + 1) * sizeof *row_start), *columns = malloc((5 * cells + 1) * sizeof *columns);
  double *values = malloc((8 * cells + 1) * sizeof *values), *old = values + 5 * cells, *heat = old + cells, *ones = heat + cells;
  for (int i = 0; i < NX; i++) {
    ids[cells + i] = (first + NY - 1) % NY * NX + i;
    ids[cells + NX + i] = last % NY * NX + i;
  }
  for (int c = 0; c <= cells; c++) row_start[c] = 5 * c;
  for (int c = 0; c < cells; c++) {
    const int i = c % NX, j = first + c / NX;
    const int stencil[] = {c, c - (i > 0), c + (i < NX - 1), j > first ? c - NX : cells + i, j < last - 1 ? c + NX : cells + NX + i};
    for (int k = 0; k < 5; k++) columns[5 * c + k] = stencil[k];
    ids[c] = j * NX + i;
    heat[c] = exp(-(pow(i - NX / 2, 2) + pow(j - NY / 2, 2)) / 50);
    ones[c] = 1;
  }

  dw_layout *layout = NULL;
  dw_matrix *a = NULL;
  dw_solver *solver = NULL;
  double before = 0, after = 0;
  double complex expected = amplitude(cells, first, heat);
  assemble(cells, 0, values);
  check(dw_layout_create_owned_mpi(MPI_COMM_WORLD, cells, 2 * NX, ids, &layout));
  check(dw_matrix_create_csr(layout, cells, 1, 0, row_start, columns, values, NULL, &a));
  check(dw_solver_create(a, NULL, "name=heat rtol=1e-10", &solver));
  check(dw_layout_dot(layout, 1, heat, ones, &before));
  for (int step = 1; step <= STEPS; step++) {
    assemble(cells, 0.4 * step, values);
    for (int c = 0; c < cells; c++) old[c] = heat[c];
    check(dw_matrix_update_values(a, values));
    check(dw_solver_solve(solver, old, heat));
    expected /= eigenvalue(0.4 * step);
  }
  check(dw_layout_dot(layout, 1, heat, ones, &after));
  const double error = cabs(amplitude(cells, first, heat) / expected - 1);

  const char *report = NULL;
  dw_solver_get_text(solver, "report", &report);
  if (rank == 0) printf("%sheat before and after %d steps: %.8f, %.8f\nerror in the mode: %.1e\n", report, STEPS, before, after, error);
  dw_solver_destroy(&solver);
  dw_matrix_destroy(&a);
  dw_layout_destroy(&layout);
  free(ids), free(row_start), free(columns), free(values);
  MPI_Finalize();
  return !(fabs(after / before - 1) < 1e-7 && error < 1e-7);
}
