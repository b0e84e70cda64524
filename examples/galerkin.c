/* A steady nonlinear flow by discontinuous Galerkin of order 2, with pseudo-time Newton steps:
 *
 *   div (u^2/2 + (1/2 - y) u, (x - 1/2) u) + u = s   on the unit square,
 *
 * with Lax-Friedrichs fluxes, and s made for a known u. The host keeps no Jacobian: it adds blocks straight into the
 * library, whose smoother works in place. It solves twice, to a fixed tolerance and with Newton forcing. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "downwind.h"

enum { N = 40, CELLS = N * N, MODES = 6, POINTS = 4 };

static const double H = 1.0 / N, SPEED = 1.5;
static const double GAUSS[POINTS] = {-0.8611363115940526, -0.3399810435848563, 0.3399810435848563, 0.8611363115940526};
static const double WEIGHT[POINTS] = {0.3478548451374538, 0.6521451548625461, 0.6521451548625461, 0.3478548451374538};
/* Legendre polynomials by total degree, so the first 3 modes are order 1, and the first is order 0. */
static const int DEGREE[MODES][2] = {{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}};

static double u[CELLS][MODES], residual[CELLS][MODES], step[CELLS][MODES];

static void check(int status) {
  if (status != DW_OK) fprintf(stderr, "%s\n", dw_last_error()), exit(1);
}

static double exact(const double x[2]) { return 0.5 * sin(3 * x[0]) * cos(2 * x[1]); }
static double drift(const double x[2], int d) { return d == 0 ? 0.5 - x[1] : x[0] - 0.5; }
static double flux(const double x[2], double v, int d) { return (d == 0) * v * v / 2 + drift(x, d) * v; }
static double flux_slope(const double x[2], double v, int d) { return (d == 0) * v + drift(x, d); }

static double source(const double x[2]) {
  const double v = exact(x), vx = 1.5 * cos(3 * x[0]) * cos(2 * x[1]), vy = -sin(3 * x[0]) * sin(2 * x[1]);
  return flux_slope(x, v, 0) * vx + flux_slope(x, v, 1) * vy + v;
}

/* A point of a cell: its place, the modes and their gradients there, and the solution. */
typedef struct {
  double x[2], mode[MODES], gradient[MODES][2], value;
} point;

static point point_of(int cell, double xi, double eta) {
  const double p[2][3] = {{1, xi, 1.5 * xi * xi - 0.5}, {1, eta, 1.5 * eta * eta - 0.5}}, dp[2][3] = {{0, 1, 3 * xi}, {0, 1, 3 * eta}};
  point q = {.x = {(cell % N + (1 + xi) / 2) * H, (cell / N + (1 + eta) / 2) * H}};
  for (int m = 0; m < MODES; m++) {
    const int i = DEGREE[m][0], j = DEGREE[m][1];
    q.mode[m] = p[0][i] * p[1][j];
    q.gradient[m][0] = 2 / H * dp[0][i] * p[1][j], q.gradient[m][1] = 2 / H * p[0][i] * dp[1][j];
    q.value += u[cell][m] * q.mode[m];
  }
  return q;
}

/* The cell across side 0 to 3, which is west, east, south, north; or -1. */
static int across(int cell, int side) {
  const int index = side < 2 ? cell % N : cell / N, sign = side % 2 ? 1 : -1;
  return index + sign < 0 || index + sign == N ? -1 : cell + sign * (side < 2 ? 1 : N);
}

#define FOR_MODES(m) for (int m = 0; m < MODES; m++)

/* Gives the library the Jacobian plus the mass over dt, and returns the norm of the residual. */
static double assemble(dw_matrix *a, double dt) {
  double squares = 0;
  memset(residual, 0, sizeof residual);
  check(dw_matrix_zero(a));
  for (int cell = 0; cell < CELLS; cell++) {
    double own[MODES][MODES] = {{0}}, *r = residual[cell];
    for (int g = 0; g < POINTS * POINTS; g++) {
      const point q = point_of(cell, GAUSS[g % POINTS], GAUSS[g / POINTS]);
      const double w = WEIGHT[g % POINTS] * WEIGHT[g / POINTS] * H * H / 4;
      FOR_MODES(m) {
        double slope = q.mode[m] * (1 + 1 / dt);
        r[m] += w * q.mode[m] * (q.value - source(q.x));
        for (int d = 0; d < 2; d++) r[m] -= w * q.gradient[m][d] * flux(q.x, q.value, d), slope -= q.gradient[m][d] * flux_slope(q.x, q.value, d);
        FOR_MODES(k) own[m][k] += w * slope * q.mode[k];
      }
    }
    for (int side = 0; side < 4; side++) {
      const int d = side / 2, sign = side % 2 ? 1 : -1, other = across(cell, side);
      double coupling[MODES][MODES] = {{0}};
      for (int g = 0; g < POINTS; g++) {
        const point in = point_of(cell, d ? GAUSS[g] : sign, d ? sign : GAUSS[g]);
        const point out = other < 0 ? (point){.value = exact(in.x)} : point_of(other, d ? GAUSS[g] : -sign, d ? -sign : GAUSS[g]);
        FOR_MODES(m) {
          const double w = WEIGHT[g] * H / 4 * in.mode[m];
          r[m] += w * (sign * (flux(in.x, in.value, d) + flux(in.x, out.value, d)) + SPEED * (in.value - out.value));
          FOR_MODES(k) own[m][k] += w * (sign * flux_slope(in.x, in.value, d) + SPEED) * in.mode[k];
          FOR_MODES(k) coupling[m][k] += w * (sign * flux_slope(in.x, out.value, d) - SPEED) * out.mode[k];
        }
      }
      if (other >= 0) check(dw_matrix_add_block(a, cell, other, *coupling));
    }
    check(dw_matrix_add_block(a, cell, cell, *own));
    FOR_MODES(m) squares += r[m] * r[m];
  }
  check(dw_matrix_assemble(a));
  return sqrt(squares);
}

/* Marches from rest, with a time step that grows as the residual falls. Returns the linear iterations. */
static int march(dw_matrix *a, int forcing, int *steps) {
  dw_solver *solver = NULL;
  check(dw_solver_create(a, NULL, "rtol=1e-10 pc=p-multigrid(smoother=ilu(in-place=true)) coarse-block-sizes=[3,1] forcing=diosady", &solver));
  memset(u, 0, sizeof u);
  int total = 0;
  double dt = 0.5, norm = assemble(a, dt), error = 0;
  const double first = norm;
  for (*steps = 0; norm > 1e-11 * first && *steps < 50; ++*steps) {
    int64_t iterations = 0;
    memset(step, 0, sizeof step);
    if (forcing) check(dw_solver_set_nonlinear_residual(solver, norm));
    check(dw_solver_solve(solver, *residual, *step));
    check(dw_solver_get_int(solver, "iterations", &iterations));
    total += (int)iterations;
    for (int cell = 0; cell < CELLS; cell++) FOR_MODES(m) u[cell][m] -= step[cell][m];
    norm = assemble(a, dt = first / norm);
  }
  for (int cell = 0; cell < CELLS; cell++) {
    const point q = point_of(cell, 0.3, -0.6);
    error = fmax(error, fabs(q.value - exact(q.x)));
  }
  printf("%-16s %2d Newton steps, %4d linear iterations, error %.1e\n", forcing ? "Newton forcing:" : "fixed 1e-10:", *steps, total, error);
  dw_solver_destroy(&solver);
  if (!(error < 1e-4)) exit(1);
  return total;
}

int main(void) {
  static int32_t row_start[CELLS + 1], columns[5 * CELLS];
  for (int cell = 0, k = 0; cell < CELLS; row_start[++cell] = k) {
    columns[k++] = cell;
    for (int side = 0; side < 4; side++)
      if (across(cell, side) >= 0) columns[k++] = across(cell, side);
  }
  dw_matrix *a = NULL;
  int fixed_steps, forced_steps;
  check(dw_matrix_create_pattern(NULL, CELLS, MODES, 0, row_start, columns, NULL, &a));
  const int fixed = march(a, 0, &fixed_steps), forced = march(a, 1, &forced_steps);
  dw_matrix_destroy(&a);
  return 3 * forced > 2 * fixed || forced_steps > fixed_steps + 2;
}
