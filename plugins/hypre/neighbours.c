/* Finds the neighbour of each cell of a Struct grid at one offset: on this rank, on another, or outside the grid.
 *
 * A cell's global id is its position in the box round the whole grid. */
#include "plugin.h"

/* A box that may hold neighbours. `first` is the number of its first cell, or FOREIGN. */
typedef struct {
  Box box;
  int first;
} Candidate;
enum { FOREIGN = -2 };

static int wrap(const Grid *grid, int d, int index) {
  const int period = grid->period[d];
  if (!period) return index;
  const int remainder = (index - grid->bounds.lower[d]) % period;
  return grid->bounds.lower[d] + (remainder < 0 ? remainder + period : remainder);
}

static bool is_reached(const Grid *grid, const Box *from, const int *offset, const Box *box) {
  for (int d = 0; d < 3; d++) {
    const int lower = wrap(grid, d, from->lower[d] + offset[d]);
    const int upper = lower + width(from, d) - 1;
    const bool meets_directly = lower <= box->upper[d] && upper >= box->lower[d];
    const bool meets_wrapped = grid->period[d] && upper - grid->period[d] >= box->lower[d];
    if (!meets_directly && !meets_wrapped) return false;
  }
  return true;
}

static List find_candidates(const Grid *grid, const Box *from, const int *offset) {
  List candidates = {0};
  const Box *own = grid->boxes.items;
  const Box *foreign = grid->foreign_boxes.items;
  int first = 0;
  for (size_t k = 0; k < grid->boxes.count; first += (int)volume(&own[k++]))
    if (is_reached(grid, from, offset, &own[k])) *(Candidate *)append(&candidates, 1, sizeof(Candidate)) = (Candidate){own[k], first};
  for (size_t k = 0; k < grid->foreign_boxes.count; k++)
    if (is_reached(grid, from, offset, &foreign[k]))
      *(Candidate *)append(&candidates, 1, sizeof(Candidate)) = (Candidate){foreign[k], FOREIGN};
  return candidates;
}

/* The longest run, of at most `most` cells, whose first neighbour is `target`. */
static Run run_to(const Grid *grid, const List *candidates, const int *target, int most) {
  const Box wanted = {{target[0], target[1], target[2]}, {target[0] + most - 1, target[1], target[2]}};
  const int to_wrap = grid->bounds.lower[0] + grid->period[0] - target[0];
  Run outside = {.length = grid->period[0] && to_wrap < most ? to_wrap : most, .neighbour = OUTSIDE};
  for (size_t k = 0; k < candidates->count; k++) {
    const Candidate *candidate = (const Candidate *)candidates->items + k;
    Box common;
    if (!intersect(&wanted, &candidate->box, &common)) continue;
    const int gap = common.lower[0] - target[0];
    if (gap == 0) {
      Run run = {.length = width(&common, 0), .neighbour = candidate->first, .ghost_id = position_in(&grid->bounds, target)};
      if (candidate->first != FOREIGN) run.neighbour += (int)position_in(&candidate->box, target);
      return run;
    }
    if (gap < outside.length) outside.length = gap;
  }
  return outside;
}

/* The runs cover all of the rank's cells, in order. The ids of their ghosts are appended to `ghost_ids`, and once those are
 * sorted, number_ghosts completes the runs. */
List find_runs(const Grid *grid, const int *offset, List *ghost_ids) {
  List runs = {0};
  int cell = 0;
  for (size_t b = 0; b < grid->boxes.count; b++) {
    const Box *box = (const Box *)grid->boxes.items + b;
    List candidates = find_candidates(grid, box, offset);
    for (int k = box->lower[2]; k <= box->upper[2]; k++)
      for (int j = box->lower[1]; j <= box->upper[1]; j++)
        for (int i = box->lower[0]; i <= box->upper[0];) {
          const int target[3] = {wrap(grid, 0, i + offset[0]), wrap(grid, 1, j + offset[1]), wrap(grid, 2, k + offset[2])};
          Run *run = append(&runs, 1, sizeof *run);
          *run = run_to(grid, &candidates, target, box->upper[0] - i + 1);
          run->cell = cell;
          if (run->neighbour == FOREIGN)
            for (int g = 0; g < run->length; g++) *(int64_t *)append(ghost_ids, 1, sizeof(int64_t)) = run->ghost_id + g;
          cell += run->length;
          i += run->length;
        }
    clear(&candidates);
  }
  return runs;
}

/* The ids of a run follow one another, and so do their places in the sorted list. */
void number_ghosts(const Grid *grid, List *runs, const List *ghost_ids) {
  Run *run = runs->items;
  for (size_t k = 0; k < runs->count; k++)
    if (run[k].neighbour == FOREIGN) run[k].neighbour = grid->n_cells + find_id(ghost_ids, run[k].ghost_id);
}

int64_t *cell_ids(const Grid *grid) {
  int64_t *ids = allocate(grid->n_cells, sizeof *ids);
  int64_t *next = ids;
  for (size_t b = 0; b < grid->boxes.count; b++) {
    const Box *box = (const Box *)grid->boxes.items + b;
    for (int k = box->lower[2]; k <= box->upper[2]; k++)
      for (int j = box->lower[1]; j <= box->upper[1]; j++) {
        const int64_t first = position_in(&grid->bounds, (int[]){box->lower[0], j, k});
        for (int i = 0; i < width(box, 0); i++) *next++ = first + i;
      }
  }
  return ids;
}
