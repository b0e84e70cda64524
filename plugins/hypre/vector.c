/* Struct and IJ vectors. Both hold a rank's values in the order of the matrix's rows, so the library works on them in place. */
#include "plugin.h"

Vector *struct_vector_create(MPI_Comm comm, Grid *grid) {
  Vector *v = new_handle(sizeof *v, STRUCT_VECTOR);
  v->comm = comm;
  v->grid = grid;
  grid->references++;
  return v;
}

void struct_vector_initialize(Vector *v) {
  if (!v->grid->is_assembled) stop("the grid has not been assembled");
  free(v->values);
  v->n = v->grid->n_cells;
  v->values = allocate(v->n, sizeof *v->values);
}

void struct_vector_access(Vector *v, const int *const corners[4], double *values, Access how) {
  if (v->values) grid_access(v->grid, corners, 1, &v->values, values, how, NULL);
  else report(argument_error(1), "the vector has not been initialized");
}

Vector *ij_vector_create(MPI_Comm comm, int lower, int upper) {
  Vector *v = new_handle(sizeof *v, IJ_VECTOR);
  v->comm = comm;
  v->range = create_range(comm, lower, upper);
  v->n = v->range.count;
  v->values = allocate(v->n, sizeof *v->values);
  return v;
}

/* Without `rows` the values are those of the rank's first rows. As in hypre, a value that is set on another rank is dropped. */
void ij_vector_access(Vector *v, int count, const int *rows, double *values, Access how) {
  if (count < 0) report(argument_error(2), "the count is %d", count);
  if (!rows && count > v->n) count = v->n;
  for (int k = 0; k < count; k++) {
    const int row = rows ? rows[k] : v->range.first + k;
    if (is_owned(&v->range, row)) {
      double *stored = &v->values[row - v->range.first];
      if (how == GET) values[k] = *stored;
      else *stored = how == ADD ? *stored + values[k] : values[k];
    } else if (how == GET) {
      report(argument_error(3), "row %d is not on this rank", row);
    } else if (how == ADD && is_within(&v->range, row)) {
      *(Entry *)append(&v->foreign, 1, sizeof(Entry)) = (Entry){.row = row, .value = values[k]};
    } else if (how == ADD) {
      report(argument_error(3), "row %d is outside %d to %d", row, v->range.lowest, v->range.highest);
    }
  }
}

void ij_vector_assemble(Vector *v) {
  send_to_owners(v->comm, &v->range, &v->foreign);
  const Entry *entries = v->foreign.items;
  for (size_t k = 0; k < v->foreign.count; k++) v->values[entries[k].row - v->range.first] += entries[k].value;
  clear(&v->foreign);
}

void vector_destroy(Vector *v) {
  if (v->grid) grid_release(v->grid);
  clear(&v->foreign);
  free(v->values);
  free_handle(v);
}

void vector_fill(Vector *v, double value) {
  for (int i = 0; i < v->n; i++) v->values[i] = value;
}

void vector_scale(Vector *v, double factor) {
  for (int i = 0; i < v->n; i++) v->values[i] *= factor;
}

static void require_same_length(const Vector *x, const Vector *y) {
  if (x->n != y->n) stop("the vectors have %d and %d values on this rank", x->n, y->n);
}

/* y = alpha x + beta y. With a beta of 0, y may hold anything. */
void vector_combine(double alpha, const Vector *x, double beta, Vector *y) {
  require_same_length(x, y);
  for (int i = 0; i < y->n; i++) y->values[i] = alpha * x->values[i] + (beta == 0 ? 0 : beta * y->values[i]);
}

double vector_dot(const Vector *x, const Vector *y) {
  require_same_length(x, y);
  double sum = 0;
  for (int i = 0; i < x->n; i++) sum += x->values[i] * y->values[i];
  MPI_Allreduce(MPI_IN_PLACE, &sum, 1, MPI_DOUBLE, MPI_SUM, x->comm);
  return sum;
}
