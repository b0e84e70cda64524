#include "flow.h"

#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROW = N + 2 };
static const double H = 3.14159265358979323846 / N, DT = 0.02, VISCOSITY = 0.025, RELAX_P = 0.55;

int rank, first_row, rows;
double *aP, *aW, *aE, *aS, *aN, *source, *unknown[3];

/* A cell's u lies on its east face, and its v on its north face. `response` is how they follow a pressure difference. */
static double *pressure, *old[2], *response[2];
static int ranks, size;

/* Cell (i, j) of the whole grid is element c of this rank's arrays. */
#define FOR_CELLS \
  for (int j = first_row; j < first_row + rows; j++) \
    for (int i = 0, c = (j - first_row + 1) * ROW + 1; i < N; i++, c++)

static double over_ranks(double value, MPI_Op op) {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, op, MPI_COMM_WORLD);
  return value;
}

void exchange_halo(double *field) {
  const int below = rank > 0 ? rank - 1 : MPI_PROC_NULL, above = rank + 1 < ranks ? rank + 1 : MPI_PROC_NULL;
  double *top = field + rows * ROW;
  MPI_Sendrecv(field + ROW, ROW, MPI_DOUBLE, below, 0, top + ROW, ROW, MPI_DOUBLE, above, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  MPI_Sendrecv(top, ROW, MPI_DOUBLE, above, 0, field, ROW, MPI_DOUBLE, below, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

static double exact(int field, int i, int j, double time) {
  const double x = (i + (field == U ? 1 : 0.5)) * H, y = (j + (field == V ? 1 : 0.5)) * H, decay = exp(-2 * VISCOSITY * time);
  return decay * (field == U ? sin(x) * cos(y) : field == V ? -cos(x) * sin(y) : decay * (cos(2 * x) + cos(2 * y)) / 4);
}

void set_up(void) {
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  first_row = N * rank / ranks, rows = N * (rank + 1) / ranks - first_row, size = (rows + 2) * ROW;
  double **arrays[] = {&aP, &aW, &aE, &aS, &aN, &source, unknown, unknown + 1, unknown + 2, &pressure, old, old + 1, response, response + 1};
  for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++)
    if (!(*arrays[k] = calloc(size, sizeof(double)))) MPI_Abort(MPI_COMM_WORLD, 1);
  for (int e = U; e <= V; e++) {
    FOR_CELLS unknown[e][c] = exact(e, i, j, 0);
    exchange_halo(unknown[e]);
  }
}

void begin_step(void) {
  for (int e = U; e <= V; e++) memcpy(old[e], unknown[e], size * sizeof(double));
}

/* Central differences and implicit Euler. The last face in the velocity's own direction is a wall. */
static void assemble_momentum(int e) {
  const double *u = unknown[U], *v = unknown[V], inertia = H * H / DT;
  const int next = e == U ? 1 : ROW;
  FOR_CELLS {
    const int moves = (e == U ? i : j) < N - 1;
    const double west = VISCOSITY + H * (u[c - 1] + u[c - 1 + next]) / 4, south = VISCOSITY + H * (v[c - ROW] + v[c - ROW + next]) / 4;
    aW[c] = moves && i > 0 ? west : 0;
    aS[c] = moves && j > 0 ? south : 0;
    aE[c] = moves && i < N - 1 ? VISCOSITY - H * (u[c] + u[c + next]) / 4 : 0;
    aN[c] = moves && j < N - 1 ? VISCOSITY - H * (v[c] + v[c + next]) / 4 : 0;
    aP[c] = inertia + aE[c] + aN[c] + (e == U ? west + aS[c] : aW[c] + south);
    source[c] = moves ? inertia * old[e][c] + H * (pressure[c] - pressure[c + next]) : 0;
    response[e][c] = moves ? H / aP[c] : 0;
  }
  exchange_halo(response[e]);
}

static void assemble_pressure(void) {
  memset(unknown[P], 0, size * sizeof(double));
  FOR_CELLS {
    aW[c] = H * response[U][c - 1], aE[c] = H * response[U][c];
    aS[c] = H * response[V][c - ROW], aN[c] = H * response[V][c];
    aP[c] = aW[c] + aE[c] + aS[c] + aN[c];
    source[c] = H * (unknown[U][c - 1] - unknown[U][c] + unknown[V][c - ROW] - unknown[V][c]);
  }
}

void assemble(int equation) {
  if (equation == P) assemble_pressure();
  else assemble_momentum(equation);
}

void correct(void) {
  const double *change = unknown[P];
  FOR_CELLS {
    unknown[U][c] += response[U][c] * (change[c] - change[c + 1]);
    unknown[V][c] += response[V][c] * (change[c] - change[c + ROW]);
    pressure[c] += RELAX_P * change[c];
  }
  exchange_halo(unknown[U]), exchange_halo(unknown[V]), exchange_halo(pressure);
}

void sor(double *x, double omega, double reduction) {
  double first = 0;
  for (int sweep = 0; sweep < 100; sweep++) {
    double sum = 0;
    FOR_CELLS {
      const double residual = source[c] + aW[c] * x[c - 1] + aE[c] * x[c + 1] + aS[c] * x[c - ROW] + aN[c] * x[c + ROW] - aP[c] * x[c];
      x[c] += omega * residual / aP[c];
      sum += fabs(residual);
    }
    exchange_halo(x);
    sum = over_ranks(sum, MPI_SUM);
    if (sweep == 0) first = sum;
    if (sum <= reduction * first) return;
  }
}

int flow_is_wrong(void) {
  double sum = 0, in_velocity = 0, in_pressure = 0;
  FOR_CELLS sum += pressure[c];
  const double mean = over_ranks(sum, MPI_SUM) / (N * N);
  FOR_CELLS {
    for (int e = U; e <= V; e++) in_velocity += pow(unknown[e][c] - exact(e, i, j, STEPS * DT), 2);
    in_pressure += pow(pressure[c] - mean - exact(P, i, j, STEPS * DT), 2);
  }
  in_velocity = sqrt(over_ranks(in_velocity, MPI_SUM)) / N, in_pressure = sqrt(over_ranks(in_pressure, MPI_SUM)) / N;
  if (rank == 0) printf("error in the velocity %.2e, in the pressure %.2e\n", in_velocity, in_pressure);
  return !(in_velocity < 1e-4 && in_pressure < 1e-3);
}
