/* What the files of the hypre plugin share. calls.txt maps hypre's functions to the ones declared here. */
#ifndef DOWNWIND_HYPRE_PLUGIN_H
#define DOWNWIND_HYPRE_PLUGIN_H

#include <downwind_mpi.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

typedef enum { SET, ADD, GET } Access;

/* What the library has yet to be told of a matrix. A later one includes the earlier ones. */
typedef enum { UNCHANGED, NEW_VALUES, NEW_PATTERN } Change;

/* errors.c */

/* The bits of hypre's error flag, which stay set until the host clears them. */
enum { ERROR_GENERIC = 1, ERROR_MEMORY = 2, ERROR_ARGUMENT = 4, ERROR_CONVERGENCE = 256 };
enum { ARGUMENT_SHIFT = 3, ARGUMENT_MASK = 31 };
extern int error_flag;
extern const char *current_call;

/* The first member of every handle: HANDLE_MARK, and one bit for its type. */
typedef uint32_t Tag;
enum { GRID = 1, STENCIL = 2, STRUCT_MATRIX = 4, STRUCT_VECTOR = 8, IJ_MATRIX = 16, IJ_VECTOR = 32, SOLVER = 64 };
enum { HANDLE_MARK = 0x64776800 };

#define FORMATTED(position) __attribute__((format(printf, position, position + 1)))
FORMATTED(2) void report(int flags, const char *format, ...);
FORMATTED(1) _Noreturn void stop(const char *format, ...);
_Noreturn void refuse(const char *call);
int argument_error(int position);
void describe_error(int flags, char *text);
bool succeeded(int status);
bool is_handle(const void *handle, Tag types, int position);
void *new_handle(size_t size, Tag type);
void free_handle(void *handle);

/* memory.c */

void *allocate(size_t count, size_t size);
void *resize(void *array, size_t count, size_t size);

/* An array that grows. It begins as {0}. */
typedef struct {
  void *items;
  size_t count, capacity;
} List;
void *append(List *list, size_t count, size_t size);
void clear(List *list);

/* guard.c */

/* An extended regular expression for the names that must not be left to the real hypre. */
extern const char guarded_names[];
void check_process(void);
void check_mpi(void);

/* summary.c */

typedef struct IgnoredCall {
  const char *name;
  bool is_listed;
  struct IgnoredCall *next;
} IgnoredCall;

typedef struct {
  long patterns, updates, solves, unconverged, iterations, cycles;
  double seconds;
} Totals;
extern Totals totals;
void note_ignored(IgnoredCall *call);
void note_solver(const dw_solver *solver);
void note_rank(void);

/* ranks.c */

int count_ranks(MPI_Comm comm);
int largest(MPI_Comm comm, int value);
void sort_ids(List *ids);
int find_id(const List *ids, int64_t id);
dw_layout *create_layout(MPI_Comm comm, int n_owned, int64_t *owned_ids, const List *ghost_ids);

/* A rank's share of the rows of an IJ object: `count` from `first`, of those from `lowest` to `highest`. */
typedef struct {
  int first, count, lowest, highest;
} Range;

typedef struct {
  int row, column;
  double value;
} Entry;

Range create_range(MPI_Comm comm, int lower, int upper);
void send_to_owners(MPI_Comm comm, const Range *range, List *entries);

static inline bool is_owned(const Range *range, int row) { return row >= range->first && row - range->first < range->count; }
static inline bool is_within(const Range *range, int row) { return row >= range->lowest && row <= range->highest; }

/* grid.c */

/* Both corners belong to it. A direction that the grid lacks has the one index 0. */
typedef struct {
  int lower[3], upper[3];
} Box;

/* A rank numbers its cells box by box, first index fastest. */
typedef struct {
  Tag tag;
  int references, dim, period[3], n_cells;
  MPI_Comm comm;
  bool is_assembled;
  bool is_one_box; /* The ranks' boxes fill `bounds`, and no rank has two. */
  Box bounds;
  List boxes, foreign_boxes;
} Grid;

typedef struct {
  Tag tag;
  int references, dim, size;
  int (*offsets)[3];
} Stencil;

static inline int width(const Box *box, int d) { return box->upper[d] - box->lower[d] + 1; }
int64_t volume(const Box *box);
int64_t position_in(const Box *box, const int *cell);
bool intersect(const Box *a, const Box *b, Box *common);
Box enclose(const List *boxes);
Grid *grid_create(MPI_Comm comm, int dim);
void grid_add_box(Grid *grid, const int *lower, const int *upper);
void grid_set_period(Grid *grid, const int *period);
void grid_assemble(Grid *grid);
void grid_release(Grid *grid);
void grid_access(const Grid *grid, const int *const corners[4], int count, double *const *arrays, double *values, Access how,
                 Change *change);
Stencil *stencil_create(int dim, int size);
void stencil_set(Stencil *stencil, int entry, const int *offset);
void stencil_release(Stencil *stencil);

/* neighbours.c */

/* `length` cells from `cell`, whose neighbours at some offset follow one another from `neighbour`. That counts the rank's
 * cells and then its ghosts, or is OUTSIDE the grid. */
typedef struct {
  int cell, length, neighbour;
  int64_t ghost_id;
} Run;
enum { OUTSIDE = -1 };

List find_runs(const Grid *grid, const int *offset, List *ghost_ids);
void number_ghosts(const Grid *grid, List *runs, const List *ghost_ids);
int64_t *cell_ids(const Grid *grid);

/* vector.c */

typedef struct {
  Tag tag;
  MPI_Comm comm;
  int n;
  double *values;
  Grid *grid;   /* Struct only. */
  Range range;  /* IJ only. */
  List foreign; /* IJ only: what has been added to other ranks' rows. */
} Vector;

Vector *struct_vector_create(MPI_Comm comm, Grid *grid);
void struct_vector_initialize(Vector *v);
void struct_vector_access(Vector *v, const int *const corners[4], double *values, Access how);
Vector *ij_vector_create(MPI_Comm comm, int lower, int upper);
void ij_vector_access(Vector *v, int count, const int *rows, double *values, Access how);
void ij_vector_assemble(Vector *v);
void vector_destroy(Vector *v);
void vector_fill(Vector *v, double value);
void vector_scale(Vector *v, double factor);
void vector_combine(double alpha, const Vector *x, double beta, Vector *y);
double vector_dot(const Vector *x, const Vector *y);

/* matrix.c */

typedef enum { MULTIGRID, JACOBI, N_CYCLES } Cycle;
enum { OPTIONS_LENGTH = 200 };

/* The first member of a Struct or IJ matrix. It owns the library's solver, which so outlives the host's. */
typedef struct Matrix {
  Tag tag;
  MPI_Comm comm;
  int n;
  Change change;
  int (*hand_over)(struct Matrix *); /* Creates `copy` or updates it, and returns the status. Collective. */
  dw_matrix *copy;
  dw_solver *solver;
  char options[OPTIONS_LENGTH];
  dw_preconditioner *cycles[N_CYCLES];
  double *work;
} Matrix;

void matrix_changed(Matrix *a, Change change);
bool matrix_prepare(Matrix *a, const Vector *x, const Vector *y);
double *matrix_work(Matrix *a);
void matrix_multiply(double alpha, Matrix *a, const Vector *x, double beta, Vector *y);
void matrix_forget(Matrix *a);

/* struct_matrix.c */

typedef struct StructMatrix StructMatrix;
StructMatrix *struct_matrix_create(MPI_Comm comm, Grid *grid, Stencil *stencil);
void struct_matrix_set_symmetric(StructMatrix *a, int is_symmetric);
void struct_matrix_initialize(StructMatrix *a);
void struct_matrix_access(StructMatrix *a, const int *const corners[4], int count, const int *entries, double *values, Access how);
void struct_matrix_fill(StructMatrix *a, int count, const int *entries, const double *values, Access how);
Grid *struct_matrix_grid(const StructMatrix *a);
void struct_matrix_destroy(StructMatrix *a);

/* ij_matrix.c */

typedef struct IJMatrix IJMatrix;
IJMatrix *ij_matrix_create(MPI_Comm comm, int lower, int upper, int first_column, int last_column);
void ij_matrix_put(IJMatrix *a, int n_rows, const int *lengths, const int *rows, const int *starts, const int *columns,
                   const double *values, Access how);
void ij_matrix_get(const IJMatrix *a, int n_rows, int *lengths, const int *rows, int *columns, double *values);
void ij_matrix_row_lengths(const IJMatrix *a, int n_rows, const int *rows, int *lengths);
void ij_matrix_fill(IJMatrix *a, double value);
void ij_matrix_assemble(IJMatrix *a);
const Range *ij_matrix_range(const IJMatrix *a);
void ij_matrix_destroy(IJMatrix *a);
void get_range(const Range *range, int *lower, int *upper);
void require_parcsr(int type);
enum { PARCSR = 5555 };

/* solver.c */

/* The groups of hypre's solvers that differ in their defaults, or in how they end. */
typedef enum { KRYLOV, STRUCT_MULTIGRID, BOOMERAMG, RELAXATION, ONE_APPLICATION } Family;

typedef struct {
  Tag tag;
  Family family;
  double tolerance, absolute_tolerance;
  int min_iterations, max_iterations;
  bool has_own_limit, starts_from_zero, is_tolerance_absolute, is_relative_to_initial;
  void *preconditioner; /* Kept only for the host to ask for. */
  int iterations;
  bool has_converged;
  double residual;
} Solver;

Solver *solver_create(Family family);
void set_tolerance(double *setting, double tolerance);
void set_min_iterations(Solver *s, int count);
void set_max_iterations(Solver *s, int count);
void solve(Solver *s, Matrix *a, const Vector *b, Vector *x);
void divide_by_diagonal(Matrix *a, const Vector *b, Vector *x);

#endif
