/* A pressure equation on a box of cells that grows with the ranks, in compressed rows under an owned layout. */
#ifndef PRESSURE_BOX_H
#define PRESSURE_BOX_H

#include "check.h"
#include "downwind_mpi.h"

/* OPEN has a fixed pressure on one side. CLOSED has none, BLANKED also has a cell that is cut off, and HALVED a wall. */
enum { OPEN, CLOSED, BLANKED, HALVED };

/* Each rank holds side^3 cells, and the ranks stand in a grid. */
typedef struct {
  int side, ranks[3], at[3], n, ghosts;
  int32_t *start, *columns;
  int64_t *ids;
  double *values, *b, *x;
  dw_layout *layout;
  dw_matrix *a;
} box;

static inline int rank_at(const box *s, const int *at) { return (at[2] * s->ranks[1] + at[1]) * s->ranks[0] + at[0]; }

/* Cells are numbered rank after rank. */
static inline int64_t id_of(const box *s, const int *cell) {
  const int m = s->side, at[] = {cell[0] / m, cell[1] / m, cell[2] / m};
  return (int64_t)rank_at(s, at) * s->n + (cell[2] % m * m + cell[1] % m) * m + cell[0] % m;
}

/* The ranks stand in a row along the third axis, or else as near a cube as they can. */
static inline box make_box(int side, int kind, int in_a_row) {
  box s = {.side = side, .ranks = {in_a_row, in_a_row, 0}, .n = side * side * side};
  int rank, size, count = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank), MPI_Comm_size(MPI_COMM_WORLD, &size);
  MPI_Dims_create(size, 3, s.ranks);
  s.at[0] = rank % s.ranks[0], s.at[1] = rank / s.ranks[0] % s.ranks[1], s.at[2] = rank / s.ranks[0] / s.ranks[1];
  s.start = calloc(s.n + 1, 4), s.columns = calloc(7 * s.n, 4), s.ids = calloc(s.n + 6 * side * side, 8);
  s.values = calloc(7 * s.n, 8), s.b = calloc(s.n + 6 * side * side, 8), s.x = calloc(s.n + 6 * side * side, 8);
  for (int i = 0; i < s.n; i++) {
    const int cell[] = {s.at[0] * side + i % side, s.at[1] * side + i / side % side, s.at[2] * side + i / side / side}, own = count++;
    s.ids[i] = id_of(&s, cell), s.columns[own] = i, s.values[own] = kind == BLANKED && s.ids[i] == 0;
    for (int k = 0; k < 6; k++) {
      int next[] = {cell[0], cell[1], cell[2]};
      next[k / 2] += k % 2 ? 1 : -1;
      if (next[k / 2] < 0 || next[k / 2] == s.ranks[k / 2] * side) {
        s.values[own] += 2 * (kind == OPEN && k == 1);
        continue;
      }
      const int64_t id = id_of(&s, next);
      if ((kind == BLANKED && id * s.ids[i] == 0) || (kind == HALVED && k < 2 && next[0] + cell[0] == 2 * (side / 2) - 1)) continue;
      s.columns[count] = id / s.n == rank ? id % s.n : s.n + s.ghosts;
      if (id / s.n != rank) s.ids[s.n + s.ghosts++] = id;
      s.values[count++] = -1, s.values[own] += 1;
      /* The divergence of a rough flux. */
      s.b[i] += (k % 2 ? 1 : -1) * (sin(1.7 * (id + s.ids[i])) + sin(0.1 * (cell[k / 2] + next[k / 2])));
    }
    s.start[i + 1] = count;
  }
  OK(dw_layout_create_owned_mpi(MPI_COMM_WORLD, s.n, s.ghosts, s.ids, &s.layout));
  OK(dw_matrix_create_csr(s.layout, s.n, 1, 0, s.start, s.columns, s.values, NULL, &s.a));
  return s;
}

/* New values, and a solve from zero. */
static inline int next_step(box *s, dw_solver *solver, double factor) {
  for (int k = 0; k < s->start[s->n]; k++) s->values[k] *= factor;
  memset(s->x, 0, s->n * sizeof *s->x);
  const int status = dw_matrix_update_values(s->a, s->values);
  return status != DW_OK ? status : dw_solver_solve(solver, s->b, s->x);
}

static inline void free_box(box s) {
  dw_matrix_destroy(&s.a), dw_layout_destroy(&s.layout);
  free(s.start), free(s.columns), free(s.ids), free(s.values), free(s.b), free(s.x);
}

#endif
