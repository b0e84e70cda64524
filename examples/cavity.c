/* The lid-driven cavity by SIMPLE (Patankar and Spalding, 1972) on a staggered, stretched grid, in 2D or 3D, through the
 * stencil constructor. With -DWITH_MPI the grid is split into blocks over the ranks.
 *
 *   cavity [cells=32] [dim=2] [re=100] [outer=20000] [vtk=FILE] [pressure=OPTIONS] [probe=Y] [expect=U]
 *
 * It prints u(0.5, Y), and fails if that is more than 2% from U. It also fails if a linear solve misses its tolerance, or
 * if SIMPLE does not converge. A run that outer= cuts short must at least have halved its residual. */
#define _POSIX_C_SOURCE 199309L
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#ifdef WITH_MPI
#include "downwind_mpi.h"
#else
#include "downwind.h"
#endif

static const double RELAX_U = 0.9, RELAX_P = 0.1, STRETCHING = 1.2, TOLERANCE = 1e-8;

/* Every array has a layer of halo cells. Velocity c of a cell lies on its upper face in direction c. Beyond a wall, a
 * halo cell has no width and holds the wall's velocity. */
static int dim, n, rank, stride[3], size, own;
static int64_t first[3], cells[3] = {1, 1, 1};
static double *face, *width, *u[3], *p, *response[3], *correction, *coefficient[7], *source, *packed;
static dw_layout *layout;

typedef struct {
  int at, index[3]; /* in this rank's arrays, and in the whole grid */
} cell;

static cell cell_number(int k, int halo) {
  cell c = {0, {0, 0, 0}};
  for (int d = 0; d < dim; d++) {
    const int extent = (int)cells[d] + 2 * halo, i = k % extent - halo;
    c.at += (i + 1) * stride[d], c.index[d] = (int)first[d] + i, k /= extent;
  }
  return c;
}

static cell *interior;
#define FOR_CELLS(c) for (const cell *c = interior; c < interior + own; c++)

static void check(int status) {
  if (status == DW_OK) return;
  fprintf(stderr, "%s\n", dw_last_error());
  exit(1);
}

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

static void sum_over_ranks(double *values, int count) {
#ifdef WITH_MPI
  MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
#endif
  (void)values, (void)count;
}

/* The layout's ghosts are the halo cells, in the order of the arrays. */
static void update_halo(double *field) {
  if (!layout) return;
  FOR_CELLS(c) packed[c - interior] = field[c->at];
  check(dw_layout_update_ghosts(layout, 1, packed));
  for (int k = 0, ghost = own; k < size; k++) {
    const cell c = cell_number(k, 1);
    int is_halo = 0, in_grid = 1;
    for (int d = 0; d < dim; d++) {
      is_halo |= c.index[d] < first[d] || c.index[d] >= first[d] + cells[d];
      in_grid &= c.index[d] >= 0 && c.index[d] < n;
    }
    if (is_halo && in_grid) field[k] = packed[ghost];
    ghost += is_halo;
  }
}

/* The product of a cell's widths, but for directions a and b. */
static double widths_but(const cell *c, int a, int b) {
  double product = 1;
  for (int d = 0; d < dim; d++) product *= d == a || d == b ? 1 : width[c->index[d]];
  return product;
}

/* Upwind coefficients, with a deferred correction to central differences. Returns the squared residual. */
static double assemble_momentum(int c, double viscosity) {
  const double *v = u[c];
  double squares = 0;
  FOR_CELLS(q) {
    const int P = q->at, i = q->index[c], is_wall = i == n - 1;
    const double area = widths_but(q, c, c);
    double centre = 0, rhs = area * (p[P] - p[P + stride[c]]), neighbours = 0;
    for (int point = 1; point <= 2 * dim; point++) {
      const int d = (point - 1) / 2, side = point % 2 ? -1 : 1, other = P + side * stride[d], j = q->index[d];
      double outflow, conductance, share = 0.5;
      coefficient[point][P] = 0;
      if (is_wall) continue;
      if (d == c) {
        outflow = side * area * (v[P] + v[other]) / 2;
        conductance = viscosity * area / width[side > 0 ? i + 1 : i];
      } else {
        const int on_face = side > 0 ? P : other;
        const double depth = widths_but(q, c, d) / 2, gap = width[j] + width[j + side];
        outflow = side * depth * (u[d][on_face] * width[i] + u[d][on_face + stride[c]] * width[i + 1]);
        conductance = viscosity * depth * (width[i] + width[i + 1]) * 2 / gap;
        share = width[j] / gap;
      }
      const double a = conductance + fmax(-outflow, 0);
      rhs -= outflow * (v[P] + share * (v[other] - v[P]) - (outflow > 0 ? v[P] : v[other]));
      centre += a;
      if (j + side < 0 || j + side == n) rhs += a * v[other];
      else coefficient[point][P] = a, neighbours += a * v[other];
    }
    coefficient[0][P] = is_wall ? 1 : centre / RELAX_U;
    source[P] = is_wall ? 0 : rhs + (1 - RELAX_U) * coefficient[0][P] * v[P];
    response[c][P] = is_wall ? 0 : area / coefficient[0][P];
    squares += is_wall ? 0 : pow(rhs + neighbours - centre * v[P], 2);
  }
  return squares;
}

static double assemble_pressure(void) {
  double squares = 0;
  FOR_CELLS(q) {
    const int P = q->at;
    coefficient[0][P] = source[P] = correction[P] = 0;
    for (int d = 0; d < dim; d++) {
      const double area = widths_but(q, d, d);
      coefficient[0][P] += coefficient[2 * d + 1][P] = area * response[d][P - stride[d]];
      coefficient[0][P] += coefficient[2 * d + 2][P] = area * response[d][P];
      source[P] += area * (u[d][P - stride[d]] - u[d][P]);
    }
    squares += source[P] * source[P];
  }
  return squares;
}

static void set_up_grid(void) {
  int parts[3] = {1, 1, 1};
#ifdef WITH_MPI
  int ranks;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  memset(parts, 0, sizeof parts);
  MPI_Dims_create(ranks, dim, parts);
#endif
  size = own = 1;
  for (int d = 0, place = rank; d < dim; place /= parts[d++]) {
    first[d] = n * (place % parts[d]) / parts[d];
    cells[d] = n * (place % parts[d] + 1) / parts[d] - first[d];
    stride[d] = size, size *= (int)cells[d] + 2, own *= (int)cells[d];
  }
#ifdef WITH_MPI
  check(dw_layout_create_grid_mpi(MPI_COMM_WORLD, dim, (const int64_t[]){n, n, n}, first, cells, &layout));
#endif
  interior = malloc(own * sizeof *interior);
  for (int k = 0; k < own; k++) interior[k] = cell_number(k, 0);
  face = calloc(n + 1, sizeof *face), width = (double *)calloc(n + 2, sizeof *width) + 1;
  for (int i = 0; i <= n; i++) face[i] = (1 + tanh(STRETCHING * (2.0 * i / n - 1)) / tanh(STRETCHING)) / 2;
  for (int i = 0; i < n; i++) width[i] = face[i + 1] - face[i];
  double **fields[] = {u, u + 1, u + 2, response, response + 1, response + 2, &p, &correction, &source, &packed};
  for (int k = 0; k < 10; k++) *fields[k] = calloc(size, sizeof(double));
  for (int k = 0; k < 7; k++) coefficient[k] = calloc(size, sizeof(double));
  for (int k = 0; k < size; k++) u[0][k] = cell_number(k, 1).index[1] == n;
}

/* u on the vertical centre line, by linear interpolation. */
static double probe(double y) {
  double value = 0;
  FOR_CELLS(q) {
    const int j = q->index[1];
    const double distance = y - (face[j] + face[j + 1]) / 2, gap = (width[j] + width[distance > 0 ? j + 1 : j - 1]) / 2;
    if (q->index[0] == n / 2 - 1 && q->index[2] == (dim == 3 ? n / 2 : 0)) value += u[0][q->at] * fmax(1 - fabs(distance) / gap, 0);
  }
  sum_over_ranks(&value, 1);
  return value;
}

static void write_vtk(const char *path) {
  const int all = n * n * (dim == 3 ? n : 1);
  double *values = calloc(4 * all, sizeof *values);
  FOR_CELLS(q) {
    double *out = values + 4 * (q->index[0] + n * (q->index[1] + n * q->index[2]));
    for (int d = 0; d < dim; d++) out[d] = (u[d][q->at] + u[d][q->at - stride[d]]) / 2;
    out[3] = p[q->at];
  }
  sum_over_ranks(values, 4 * all);
  FILE *file = rank == 0 ? fopen(path, "w") : NULL;
  if (file) {
    fprintf(file, "# vtk DataFile Version 3.0\ncavity\nASCII\nDATASET RECTILINEAR_GRID\n");
    fprintf(file, "DIMENSIONS %d %d %d\n", n + 1, n + 1, dim == 3 ? n + 1 : 1);
    for (int d = 0; d < 3; d++) {
      fprintf(file, "%c_COORDINATES %d double\n", 'X' + d, d < dim ? n + 1 : 1);
      for (int i = 0; i <= (d < dim ? n : 0); i++) fprintf(file, "%.9g\n", face[i]);
    }
    fprintf(file, "CELL_DATA %d\nVECTORS velocity double\n", all);
    for (int k = 0; k < all; k++) fprintf(file, "%.9g %.9g %.9g\n", values[4 * k], values[4 * k + 1], values[4 * k + 2]);
    fprintf(file, "SCALARS pressure double\nLOOKUP_TABLE default\n");
    for (int k = 0; k < all; k++) fprintf(file, "%.9g\n", values[4 * k + 3]);
  }
  if (rank == 0 && (!file || fclose(file) != 0)) perror(path), exit(1);
  free(values);
}

static const char *argument(char **argv, const char *key, const char *otherwise) {
  while (*++argv)
    if (strncmp(*argv, key, strlen(key)) == 0) return *argv + strlen(key);
  return otherwise;
}

int main(int argc, char **argv) {
#ifdef WITH_MPI
  MPI_Init(&argc, &argv);
#endif
  (void)argc;
  n = atoi(argument(argv, "cells=", "32")), dim = atoi(argument(argv, "dim=", "2"));
  const double re = atof(argument(argv, "re=", "100")), expected = atof(argument(argv, "expect=", "0"));
  const int most = atoi(argument(argv, "outer=", "20000"));
  if (n < 4 || n % 2 || dim < 2 || dim > 3 || re <= 0) return fprintf(stderr, "cells must be even, dim 2 or 3, and re above 0\n"), 2;
  set_up_grid();

  /* A matrix and a solver for each velocity, and then for the pressure. */
  const double *const *arrays = (const double *const *)coefficient;
  char pressure[1000];
  dw_matrix *a[4] = {NULL};
  dw_solver *solver[4] = {NULL};
  snprintf(pressure, sizeof pressure, "name=pressure rtol=1e-2 nullspace=constant %s", argument(argv, "pressure=", ""));
  for (int e = 0; e <= dim; e++) {
    check(dw_matrix_create_stencil(layout, dim, cells, 1, 0, 2 * dim + 1, arrays, "neighbours=right halo=1 vector-halo=1", a + e));
    check(dw_solver_create(a[e], NULL, e < dim ? "name=momentum rtol=0.1 relative-to=initial" : pressure, solver + e));
  }

  double seconds[4] = {0}, residual = 1, first_residual = 0;
  const double start = now();
  int outer = 0;
  for (; outer < most && residual > TOLERANCE; outer++) {
    residual = 0;
    for (int e = 0; e <= dim; e++) {
      double *x = e < dim ? u[e] : correction;
      residual += e < dim ? assemble_momentum(e, 1 / re) : assemble_pressure();
      seconds[e] -= now();
      check(dw_matrix_update_stencil(a[e], arrays));
      check(dw_solver_solve(solver[e], source, x));
      seconds[e] += now();
      update_halo(x);
      if (e < dim) update_halo(response[e]);
    }
    FOR_CELLS(q) {
      p[q->at] += RELAX_P * correction[q->at];
      for (int d = 0; d < dim; d++) u[d][q->at] += response[d][q->at] * (correction[q->at] - correction[q->at + stride[d]]);
    }
    for (int e = 0; e <= dim; e++) update_halo(e < dim ? u[e] : p);
    sum_over_ranks(&residual, 1);
    residual = sqrt(residual);
    if (outer == 0) first_residual = residual;
  }

  const double total = now() - start, y = atof(argument(argv, "probe=", "0.4531")), found = probe(y);
  if (rank == 0) {
    printf("%d outer iterations in %.2f s, residual %.1e, u(0.5, %g) = %.5f\n", outer, total, residual, y, found);
    for (int e = 0; e <= dim; e++) printf("  solving for %c: %6.2f s, %2.0f%%\n", e < dim ? "uvw"[e] : 'p', seconds[e], 100 * seconds[e] / total);
  }
  const double goal = argument(argv, "outer=", NULL) ? first_residual / 2 : TOLERANCE;
  const char *fault = !(residual <= goal)                                    ? "SIMPLE has not converged"
                      : expected != 0 && !(fabs(found / expected - 1) <= 0.02) ? "u is too far from the expected value"
                                                                             : NULL;
  if (fault && rank == 0) fprintf(stderr, "%s\n", fault);
  if (argument(argv, "vtk=", NULL)) write_vtk(argument(argv, "vtk=", NULL));
  for (int e = 0; e <= dim; e++) dw_solver_destroy(solver + e), dw_matrix_destroy(a + e);
  dw_layout_destroy(&layout);
#ifdef WITH_MPI
  MPI_Finalize();
#endif
  return fault != NULL;
}
