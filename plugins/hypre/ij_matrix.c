/* An IJ matrix, which is also its own ParCSR object: compressed rows with global columns.
 *
 * A value for an entry that exists goes straight to its place. The others wait in a log until the next assembly. */
#include <limits.h>

#include "plugin.h"

/* `length` logged entries of one local row, all set or all added. */
typedef struct {
  int row, length;
  Access how;
} Segment;

struct IJMatrix {
  Matrix matrix;
  Range range;
  int *row_start, *columns;
  double *values;
  List segments, logged_columns, logged_values;
  List foreign; /* What has been added to other ranks' rows. */
};

void require_parcsr(int type) {
  if (type != PARCSR) stop("the object type is %d, and the plugin serves only HYPRE_PARCSR", type);
}

void get_range(const Range *range, int *lower, int *upper) {
  *lower = range->first;
  *upper = range->first + range->count - 1;
}

const Range *ij_matrix_range(const IJMatrix *a) { return &a->range; }

/* Hosts mostly repeat their first order, so the search begins at `expected`. Returns -1 if there is no such entry. */
static int find_slot(const IJMatrix *a, int row, int column, int expected) {
  const int end = a->row_start[row + 1];
  for (int slot = expected; slot < end; slot++)
    if (a->columns[slot] == column) return slot;
  for (int slot = a->row_start[row]; slot < expected; slot++)
    if (a->columns[slot] == column) return slot;
  return -1;
}

static void log_entries(IJMatrix *a, int row, int length, const int *columns, const double *values, Access how) {
  *(Segment *)append(&a->segments, 1, sizeof(Segment)) = (Segment){row, length, how};
  memcpy(append(&a->logged_columns, length, sizeof *columns), columns, length * sizeof *columns);
  memcpy(append(&a->logged_values, length, sizeof *values), values, length * sizeof *values);
  matrix_changed(&a->matrix, NEW_PATTERN);
}

static void put_row(IJMatrix *a, int row, int length, const int *columns, const double *values, Access how) {
  int expected = a->row_start[row];
  if (expected == a->row_start[row + 1]) {
    log_entries(a, row, length, columns, values, how);
    return;
  }
  bool has_changed = false;
  for (int k = 0; k < length; k++) {
    const int slot = find_slot(a, row, columns[k], expected);
    if (slot < 0) {
      log_entries(a, row, 1, &columns[k], &values[k], how);
      continue;
    }
    const double value = how == ADD ? a->values[slot] + values[k] : values[k];
    has_changed |= value != a->values[slot];
    a->values[slot] = value;
    expected = slot + 1;
  }
  if (has_changed) matrix_changed(&a->matrix, NEW_VALUES);
}

static bool is_repeat(const int *columns, int k) {
  bool is_found = false;
  for (int earlier = 0; earlier < k; earlier++) is_found |= columns[earlier] == columns[k];
  return is_found;
}

/* hypre keeps a column that one row of one call sets twice as two entries, so they add up. Hosts rely on that where a periodic
 * direction is so short that neighbours coincide. */
static void set_row(IJMatrix *a, int row, int length, const int *columns, const double *values) {
  bool has_repeats = false;
  for (int k = 1, highest = columns[0]; k < length && !has_repeats; k++) {
    if (columns[k] > highest) highest = columns[k];
    else has_repeats = is_repeat(columns, k);
  }
  if (!has_repeats) put_row(a, row, length, columns, values, SET);
  for (int k = 0; has_repeats && k < length; k++) put_row(a, row, 1, &columns[k], &values[k], is_repeat(columns, k) ? ADD : SET);
}

static bool are_within(const Range *range, int count, const int *indices, const char *what) {
  for (int k = 0; k < count; k++)
    if (!is_within(range, indices[k])) {
      report(ERROR_GENERIC, "%s %d is outside %d to %d, so its row of this call is left out", what, indices[k], range->lowest,
             range->highest);
      return false;
    }
  return true;
}

/* Without `lengths` each row has one entry, and without `starts` the rows follow one another. As in hypre, a value that is
 * set on another rank is dropped. */
void ij_matrix_put(IJMatrix *a, int n_rows, const int *lengths, const int *rows, const int *starts, const int *columns,
                   const double *values, Access how) {
  if (n_rows < 0) report(argument_error(2), "the count of rows is %d", n_rows);
  size_t next = 0;
  for (int r = 0; r < n_rows; r++) {
    const int length = lengths ? lengths[r] : 1;
    if (length <= 0) continue;
    const size_t start = starts ? (size_t)starts[r] : next;
    next += length;
    const bool is_own = is_owned(&a->range, rows[r]);
    if (!is_own && (how == SET || !are_within(&a->range, 1, &rows[r], "row"))) continue;
    if (!are_within(&a->range, length, columns + start, "column")) continue;
    if (how == SET) {
      set_row(a, rows[r] - a->range.first, length, columns + start, values + start);
    } else if (is_own) {
      put_row(a, rows[r] - a->range.first, length, columns + start, values + start, ADD);
    } else {
      Entry *entries = append(&a->foreign, length, sizeof *entries);
      for (int k = 0; k < length; k++) entries[k] = (Entry){rows[r], columns[start + k], values[start + k]};
    }
  }
}

static List find_ghosts(const Range *range, const int *columns, size_t count) {
  List ids = {0};
  for (size_t k = 0; k < count; k++)
    if (!is_owned(range, columns[k])) *(int64_t *)append(&ids, 1, sizeof(int64_t)) = columns[k] - range->lowest;
  sort_ids(&ids);
  return ids;
}

static int local_column(const Range *range, const List *ghost_ids, int column) {
  return is_owned(range, column) ? column - range->first : range->count + find_id(ghost_ids, column - range->lowest);
}

/* Moves each row's entries, and then its logged ones, to new arrays. Returns which of them add to an earlier one. */
static bool *sort_log_into_rows(IJMatrix *a) {
  const int n = a->matrix.n;
  const Segment *segments = a->segments.items;
  const size_t total = a->row_start[n] + a->logged_columns.count;
  if (total >= INT_MAX) stop("%zu entries are too many for one rank", total);
  int *start = allocate(n + 2, sizeof *start);
  int *next = start + 1; /* Once a row is full, its end is the start of the next. */
  for (size_t s = 0; s < a->segments.count; s++) next[segments[s].row + 1] += segments[s].length;
  for (int row = 0; row < n; row++) next[row + 1] += next[row] + a->row_start[row + 1] - a->row_start[row];

  int *columns = allocate(total, sizeof *columns);
  double *values = allocate(total, sizeof *values);
  bool *is_added = allocate(total, sizeof *is_added);
  for (int row = 0; row < n; row++)
    for (int slot = a->row_start[row]; slot < a->row_start[row + 1]; slot++) {
      columns[next[row]] = a->columns[slot];
      values[next[row]++] = a->values[slot];
    }
  const int *logged_column = a->logged_columns.items;
  const double *logged_value = a->logged_values.items;
  for (size_t s = 0; s < a->segments.count; s++)
    for (int k = 0; k < segments[s].length; k++) {
      const int slot = next[segments[s].row]++;
      columns[slot] = *logged_column++;
      values[slot] = *logged_value++;
      is_added[slot] = segments[s].how == ADD;
    }
  free(a->row_start);
  free(a->columns);
  free(a->values);
  a->row_start = start;
  a->columns = columns;
  a->values = values;
  return is_added;
}

static void merge_repeats(IJMatrix *a, const bool *is_added) {
  const int n = a->matrix.n;
  List ghost_ids = find_ghosts(&a->range, a->columns, a->row_start[n]);
  int *after_slot = allocate(n + ghost_ids.count, sizeof *after_slot); /* For each column, of its latest entry. */
  int kept = 0;
  for (int row = 0, slot = 0; row < n; row++) {
    a->row_start[row] = kept;
    for (; slot < a->row_start[row + 1]; slot++) {
      int *after = &after_slot[local_column(&a->range, &ghost_ids, a->columns[slot])];
      if (*after > a->row_start[row]) {
        double *earlier = &a->values[*after - 1];
        *earlier = is_added[slot] ? *earlier + a->values[slot] : a->values[slot];
      } else {
        a->columns[kept] = a->columns[slot];
        a->values[kept] = a->values[slot];
        *after = ++kept;
      }
    }
  }
  a->row_start[n] = kept;
  a->columns = resize(a->columns, kept, sizeof *a->columns);
  a->values = resize(a->values, kept, sizeof *a->values);
  free(after_slot);
  clear(&ghost_ids);
}

static void clear_log(IJMatrix *a) {
  clear(&a->segments);
  clear(&a->logged_columns);
  clear(&a->logged_values);
}

static void merge_log(IJMatrix *a) {
  if (!a->segments.count) return;
  bool *is_added = sort_log_into_rows(a);
  clear_log(a);
  merge_repeats(a, is_added);
  free(is_added);
}

void ij_matrix_assemble(IJMatrix *a) {
  send_to_owners(a->matrix.comm, &a->range, &a->foreign);
  const Entry *entries = a->foreign.items;
  for (size_t k = 0; k < a->foreign.count; k++)
    put_row(a, entries[k].row - a->range.first, 1, &entries[k].column, &entries[k].value, ADD);
  clear(&a->foreign);
  merge_log(a);
}

void ij_matrix_fill(IJMatrix *a, double value) {
  merge_log(a);
  for (int slot = 0; slot < a->row_start[a->matrix.n]; slot++) a->values[slot] = value;
  matrix_changed(&a->matrix, NEW_VALUES);
}

void ij_matrix_row_lengths(const IJMatrix *a, int n_rows, const int *rows, int *lengths) {
  for (int r = 0; r < n_rows; r++) {
    const int row = rows[r] - a->range.first;
    lengths[r] = is_owned(&a->range, rows[r]) ? a->row_start[row + 1] - a->row_start[row] : 0;
  }
}

/* `lengths` says how much room there is, and gets the rows' true lengths. */
static void get_whole_rows(const IJMatrix *a, int n_rows, int *lengths, const int *rows, int *columns, double *values) {
  int64_t room = 0;
  for (int r = 0; r < n_rows; r++) room += lengths[r];
  ij_matrix_row_lengths(a, n_rows, rows, lengths);
  for (int r = 0; r < n_rows; r++) room -= lengths[r];
  if (room < 0) {
    report(argument_error(1), "the rows have %lld more entries than there is room for", (long long)-room);
    return;
  }
  for (int r = 0; r < n_rows; r++)
    for (int k = 0; k < lengths[r]; k++) {
      const int slot = a->row_start[rows[r] - a->range.first] + k;
      *columns++ = a->columns[slot];
      *values++ = a->values[slot];
    }
}

/* A negative count asks for whole rows, with their columns. Other ranks' rows are skipped. */
void ij_matrix_get(const IJMatrix *a, int n_rows, int *lengths, const int *rows, int *columns, double *values) {
  if (a->segments.count) report(argument_error(1), "the matrix has not been assembled");
  if (n_rows < 0) get_whole_rows(a, -n_rows, lengths, rows, columns, values);
  for (int r = 0; r < n_rows; r++) {
    const int row = rows[r] - a->range.first;
    for (int k = 0; k < lengths[r] && is_owned(&a->range, rows[r]); k++) {
      const int slot = find_slot(a, row, columns[k], a->row_start[row]);
      values[k] = slot < 0 ? 0 : a->values[slot];
    }
    columns += lengths[r];
    values += lengths[r];
  }
}

static int hand_over(Matrix *matrix) {
  IJMatrix *a = (IJMatrix *)matrix;
  if (matrix->copy) return dw_matrix_update_values(matrix->copy, a->values);
  merge_log(a);
  const Range *range = &a->range;
  const int n = matrix->n;
  List ghost_ids = find_ghosts(range, a->columns, a->row_start[n]);
  dw_layout *layout = NULL;
  if (count_ranks(matrix->comm) > 1) {
    int64_t *ids = allocate(n, sizeof *ids);
    for (int row = 0; row < n; row++) ids[row] = range->first - range->lowest + row;
    layout = create_layout(matrix->comm, n, ids, &ghost_ids);
  }
  int *columns = allocate(a->row_start[n], sizeof *columns);
  for (int slot = 0; slot < a->row_start[n]; slot++) columns[slot] = local_column(range, &ghost_ids, a->columns[slot]);
  const int status = dw_matrix_create_csr(layout, n, 1, 0, a->row_start, columns, a->values, NULL, &matrix->copy);
  free(columns);
  clear(&ghost_ids);
  dw_layout_destroy(&layout);
  return status;
}

IJMatrix *ij_matrix_create(MPI_Comm comm, int lower, int upper, int first_column, int last_column) {
  IJMatrix *a = new_handle(sizeof *a, IJ_MATRIX);
  const bool is_idle = upper < lower && last_column < first_column;
  if (!is_idle && (first_column != lower || last_column != upper))
    stop("this rank has rows %d to %d, but columns %d to %d. The plugin serves only square matrices, divided alike both ways",
         lower, upper, first_column, last_column);
  a->range = create_range(comm, lower, upper);
  a->matrix.comm = comm;
  a->matrix.n = a->range.count;
  a->matrix.hand_over = hand_over;
  a->row_start = allocate(a->matrix.n + 1, sizeof *a->row_start);
  return a;
}

void ij_matrix_destroy(IJMatrix *a) {
  matrix_forget(&a->matrix);
  clear_log(a);
  clear(&a->foreign);
  free(a->row_start);
  free(a->columns);
  free(a->values);
  free_handle(a);
}
