/* Struct grids and stencils, and the copying of a box of the host's values. */
#include <limits.h>

#include "plugin.h"

static Box make_box(int dim, const int *lower, const int *upper) {
  return (Box){{lower[0], dim > 1 ? lower[1] : 0, dim > 2 ? lower[2] : 0},
               {upper[0], dim > 1 ? upper[1] : 0, dim > 2 ? upper[2] : 0}};
}

int64_t volume(const Box *box) {
  int64_t cells = 1;
  for (int d = 0; d < 3; d++) cells *= width(box, d) > 0 ? width(box, d) : 0;
  return cells;
}

int64_t position_in(const Box *box, const int *cell) {
  int64_t position = 0;
  for (int d = 2; d >= 0; d--) position = position * width(box, d) + (cell[d] - box->lower[d]);
  return position;
}

bool intersect(const Box *a, const Box *b, Box *common) {
  for (int d = 0; d < 3; d++) {
    common->lower[d] = a->lower[d] > b->lower[d] ? a->lower[d] : b->lower[d];
    common->upper[d] = a->upper[d] < b->upper[d] ? a->upper[d] : b->upper[d];
    if (common->upper[d] < common->lower[d]) return false;
  }
  return true;
}

/* The smallest box round the boxes, which is empty if there are none. */
Box enclose(const List *boxes) {
  const Box *box = boxes->items;
  Box all = boxes->count ? box[0] : (Box){.upper = {-1, -1, -1}};
  for (size_t k = 1; k < boxes->count; k++)
    for (int d = 0; d < 3; d++) {
      if (box[k].lower[d] < all.lower[d]) all.lower[d] = box[k].lower[d];
      if (box[k].upper[d] > all.upper[d]) all.upper[d] = box[k].upper[d];
    }
  return all;
}

static int64_t total_volume(const List *boxes) {
  int64_t cells = 0;
  for (size_t k = 0; k < boxes->count; k++) cells += volume((const Box *)boxes->items + k);
  return cells;
}

static void require_dim(int dim) {
  if (dim < 1 || dim > 3) stop("%d dimensions were asked for, and the plugin serves 1, 2 or 3", dim);
}

Grid *grid_create(MPI_Comm comm, int dim) {
  Grid *grid = new_handle(sizeof *grid, GRID);
  require_dim(dim);
  grid->references = 1;
  grid->comm = comm;
  grid->dim = dim;
  return grid;
}

void grid_add_box(Grid *grid, const int *lower, const int *upper) {
  if (grid->is_assembled) stop("the grid is already assembled");
  const Box box = make_box(grid->dim, lower, upper);
  if (volume(&box)) *(Box *)append(&grid->boxes, 1, sizeof box) = box;
}

void grid_set_period(Grid *grid, const int *period) {
  for (int d = 0; d < grid->dim; d++) grid->period[d] = abs(period[d]);
}

static void require_apart(const Box *box, const Box *others, size_t count) {
  Box common;
  for (size_t k = 0; k < count; k++)
    if (intersect(box, &others[k], &common))
      stop("two boxes of the grid hold cell (%d, %d, %d)", common.lower[0], common.lower[1], common.lower[2]);
}

/* Boxes that fill a box become that box, which the library can keep as a stencil. */
static void merge_boxes(List *boxes) {
  Box *box = boxes->items;
  for (size_t k = 1; k < boxes->count; k++) require_apart(&box[k], box, k);
  const Box all = enclose(boxes);
  if (boxes->count < 2 || volume(&all) != total_volume(boxes)) return;
  box[0] = all;
  boxes->count = 1;
}

/* The boxes of all ranks, with this rank's last. */
static List gather_boxes(const Grid *grid) {
  enum { INTS_PER_BOX = sizeof(Box) / sizeof(int) };
  const int n_ranks = count_ranks(grid->comm);
  const int own_count = (int)grid->boxes.count * INTS_PER_BOX;
  int rank;
  MPI_Comm_rank(grid->comm, &rank);
  int *counts = allocate(n_ranks, sizeof *counts);
  int *starts = allocate(n_ranks, sizeof *starts);
  MPI_Allgather(&own_count, 1, MPI_INT, counts, 1, MPI_INT, grid->comm);
  int total = 0;
  for (int k = 1; k <= n_ranks; k++) {
    const int sender = (rank + k) % n_ranks;
    starts[sender] = total;
    total += counts[sender];
  }
  List all = {0};
  append(&all, total / INTS_PER_BOX, sizeof(Box));
  MPI_Allgatherv(grid->boxes.items, own_count, MPI_INT, all.items, counts, starts, MPI_INT, grid->comm);
  free(counts);
  free(starts);
  return all;
}

void grid_assemble(Grid *grid) {
  if (grid->is_assembled) return;
  merge_boxes(&grid->boxes);
  const int64_t n_cells = total_volume(&grid->boxes);
  if (n_cells >= INT_MAX) stop("this rank's boxes hold %lld cells, which is too many", (long long)n_cells);
  grid->n_cells = (int)n_cells;

  List all = gather_boxes(grid);
  grid->bounds = enclose(&all);
  const bool has_several = largest(grid->comm, grid->boxes.count > 1);
  grid->is_one_box = !has_several && total_volume(&all) == volume(&grid->bounds);
  all.count -= grid->boxes.count;
  grid->foreign_boxes = all;
  for (size_t k = 0; k < grid->boxes.count; k++) require_apart((const Box *)grid->boxes.items + k, all.items, all.count);
  grid->is_assembled = true;
}

void grid_release(Grid *grid) {
  if (--grid->references) return;
  clear(&grid->boxes);
  clear(&grid->foreign_boxes);
  free_handle(grid);
}

static bool would_change(const double *stored, const double *given, int length, size_t stride, Access how) {
  for (int i = 0; i < length; i++)
    if (given[i * stride] != (how == ADD ? 0 : stored[i])) return true;
  return false;
}

static void access_row(double *stored, double *given, int length, size_t stride, Access how) {
  for (int i = 0; i < length; i++) {
    if (how == GET) given[i * stride] = stored[i];
    else if (how == ADD) stored[i] += given[i * stride];
    else stored[i] = given[i * stride];
  }
}

/* `corners` are those of the box to copy, and then of the box that `values` covers, with `count` numbers to a cell. Each
 * belongs to one of `arrays`, and is skipped if that is NULL. So are other ranks' cells. A matrix gives its `change`, which
 * is raised only if a number differs. */
void grid_access(const Grid *grid, const int *const corners[4], int count, double *const *arrays, double *values, Access how,
                 Change *change) {
  const Box wanted = make_box(grid->dim, corners[0], corners[1]);
  const Box covered = make_box(grid->dim, corners[2], corners[3]);
  Box part;
  const bool is_padded = corners[2] != corners[0] || corners[3] != corners[1];
  if (is_padded && volume(&wanted) && (!intersect(&wanted, &covered, &part) || volume(&part) != volume(&wanted))) {
    report(ERROR_GENERIC, "the box of the values does not contain the box to copy");
    return;
  }
  const Box *boxes = grid->boxes.items;
  int64_t first = 0;
  for (size_t b = 0; b < grid->boxes.count; first += volume(&boxes[b++])) {
    if (!intersect(&wanted, &boxes[b], &part)) continue;
    const int length = width(&part, 0);
    for (int k = part.lower[2]; k <= part.upper[2]; k++)
      for (int j = part.lower[1]; j <= part.upper[1]; j++) {
        const int cell[3] = {part.lower[0], j, k};
        const int64_t stored = first + position_in(&boxes[b], cell);
        double *given = values + position_in(&covered, cell) * count;
        for (int e = 0; e < count; e++) {
          if (!arrays[e]) continue;
          if (change && *change == UNCHANGED && how != GET && would_change(arrays[e] + stored, given + e, length, count, how))
            *change = NEW_VALUES;
          access_row(arrays[e] + stored, given + e, length, count, how);
        }
      }
  }
}

Stencil *stencil_create(int dim, int size) {
  Stencil *stencil = new_handle(sizeof *stencil, STENCIL);
  require_dim(dim);
  if (size < 1) stop("a stencil cannot have %d entries", size);
  stencil->references = 1;
  stencil->dim = dim;
  stencil->size = size;
  stencil->offsets = allocate(size, sizeof *stencil->offsets);
  return stencil;
}

void stencil_set(Stencil *stencil, int entry, const int *offset) {
  if (entry < 0 || entry >= stencil->size) report(argument_error(2), "entry %d is outside 0 to %d", entry, stencil->size - 1);
  else memcpy(stencil->offsets[entry], offset, stencil->dim * sizeof *offset);
}

void stencil_release(Stencil *stencil) {
  if (--stencil->references) return;
  free(stencil->offsets);
  free_handle(stencil);
}
