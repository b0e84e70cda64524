/* What ranks tell each other. All of it is collective, so it cannot meet the host's own messages. */
#include <limits.h>

#include "plugin.h"

int count_ranks(MPI_Comm comm) {
  int count;
  MPI_Comm_size(comm, &count);
  return count;
}

int largest(MPI_Comm comm, int value) {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_INT, MPI_MAX, comm);
  return value;
}

static int compare_ids(const void *a, const void *b) {
  const int64_t first = *(const int64_t *)a, second = *(const int64_t *)b;
  return (first > second) - (first < second);
}

/* Also drops the repeats. */
void sort_ids(List *ids) {
  if (!ids->count) return;
  int64_t *id = ids->items;
  qsort(id, ids->count, sizeof *id, compare_ids);
  size_t kept = 1;
  for (size_t k = 1; k < ids->count; k++)
    if (id[k] != id[kept - 1]) id[kept++] = id[k];
  ids->count = kept;
}

int find_id(const List *ids, int64_t id) {
  const int64_t *found = bsearch(&id, ids->items, ids->count, sizeof id, compare_ids);
  return (int)(found - (const int64_t *)ids->items);
}

/* Frees `owned_ids`. */
dw_layout *create_layout(MPI_Comm comm, int n_owned, int64_t *owned_ids, const List *ghost_ids) {
  int64_t *ids = resize(owned_ids, n_owned + ghost_ids->count, sizeof *ids);
  if (ghost_ids->count) memcpy(ids + n_owned, ghost_ids->items, ghost_ids->count * sizeof *ids);
  dw_layout *layout = NULL;
  succeeded(dw_layout_create_owned_mpi(comm, n_owned, (int64_t)ghost_ids->count, ids, &layout));
  free(ids);
  return layout;
}

Range create_range(MPI_Comm comm, int lower, int upper) {
  const int count = upper < lower ? 0 : upper - lower + 1;
  int ends[2] = {count ? -lower : -INT_MAX, count ? upper : -INT_MAX};
  MPI_Allreduce(MPI_IN_PLACE, ends, 2, MPI_INT, MPI_MAX, comm);
  return (Range){.first = lower, .count = count, .lowest = -ends[0], .highest = ends[1]};
}

/* `ends` holds, for each rank, the highest row that it or an earlier rank owns. */
static int owner_of(int row, const int *ends, int n_ranks) {
  int low = 0, high = n_ranks - 1;
  while (low < high) {
    const int middle = (low + high) / 2;
    if (ends[middle] < row) low = middle + 1;
    else high = middle;
  }
  return low;
}

static int *starts_of(const int *counts, int n) {
  int *starts = allocate(n + 1, sizeof *starts);
  for (int k = 0; k < n; k++) starts[k + 1] = starts[k] + counts[k];
  return starts;
}

/* Replaces the entries for other ranks' rows by those that others hold for this rank's, in the order of the ranks. */
void send_to_owners(MPI_Comm comm, const Range *range, List *entries) {
  if (!largest(comm, entries->count > 0)) return;
  const int n_ranks = count_ranks(comm);
  int *ends = allocate(n_ranks, sizeof *ends);
  const int end = range->count ? range->first + range->count - 1 : INT_MIN;
  MPI_Allgather(&end, 1, MPI_INT, ends, 1, MPI_INT, comm);
  for (int rank = 1; rank < n_ranks; rank++)
    if (ends[rank] < ends[rank - 1]) ends[rank] = ends[rank - 1];

  const Entry *given = entries->items;
  int *n_sent = allocate(n_ranks, sizeof *n_sent);
  int *n_received = allocate(n_ranks, sizeof *n_received);
  for (size_t k = 0; k < entries->count; k++) n_sent[owner_of(given[k].row, ends, n_ranks)]++;
  MPI_Alltoall(n_sent, 1, MPI_INT, n_received, 1, MPI_INT, comm);
  int *sent_start = starts_of(n_sent, n_ranks);
  int *received_start = starts_of(n_received, n_ranks);
  int *next = starts_of(n_sent, n_ranks);
  Entry *sent = allocate(entries->count, sizeof *sent);
  for (size_t k = 0; k < entries->count; k++) sent[next[owner_of(given[k].row, ends, n_ranks)]++] = given[k];

  clear(entries);
  Entry *received = append(entries, received_start[n_ranks], sizeof *received);
  MPI_Datatype type;
  MPI_Type_contiguous(sizeof(Entry), MPI_BYTE, &type);
  MPI_Type_commit(&type);
  MPI_Alltoallv(sent, n_sent, sent_start, type, received, n_received, received_start, type, comm);
  MPI_Type_free(&type);
  for (size_t k = 0; k < entries->count; k++)
    if (!is_owned(range, received[k].row)) stop("no rank owns row %d: each rank's rows must follow the last rank's", received[k].row);

  void *arrays[] = {ends, n_sent, n_received, sent_start, received_start, next, sent};
  for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++) free(arrays[k]);
}
