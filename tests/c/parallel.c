/* Every layout and method on any number of ranks, against plain loops over the whole mesh. */
#include "check.h"
#include "downwind_mpi.h"

enum { SHARED, OWNED, NEIGHBOURS };

/* Bilinear elements on a rectangle, cut into px by py pieces. Ranks before `first`, and any left over, get nothing. */
typedef struct {
  MPI_Comm comm;
  int nx, ny, px, py, first, kind, block, periodic;
  double wind, reaction;
} mesh;

/* One rank's share. `node` gives the node of the whole mesh for each local one. */
typedef struct {
  int n, *node;
  dw_layout *layout;
  dw_matrix *a;
} share;

static int rank_in(MPI_Comm comm) {
  int rank;
  MPI_Comm_rank(comm, &rank);
  return rank;
}

static int nodes_of(mesh m) { return (m.nx + 1) * (m.ny + 1); }
static int node_at(mesh m, int i, int j) { return j * (m.nx + 1) + (m.periodic && i == m.nx ? 0 : i); }
static int rank_of(mesh m, int i, int j) { return m.first + j * m.py / m.ny * m.px + i * m.px / m.nx; }
static double exact(int node, int c) { return sin(0.3 * node + c); }

/* The block's entry (r, c) between corners p and q of element (i, j). */
static double entry(mesh m, int i, int j, int p, int q, int r, int c) {
  const double x = p % 2 == q % 2, y = p / 2 == q / 2;
  const double scalar = (2 * x - 1) * y + (2 * y - 1) * x * (3 + sin(i + j)) + m.reaction * x * y + m.wind * y * (p % 2) * (2 * x - 1);
  return scalar * (r == c ? 1 : 0.3);
}

#define FOR_ELEMENTS(m) for (int j = 0; j < (m).ny; j++) for (int i = 0; i < (m).nx; i++)
#define FOR_PAIRS for (int p = 0; p < 4; p++) for (int q = 0; q < 4; q++)
#define FOR_BLOCK(m) for (int r = 0; r < (m).block; r++) for (int c = 0; c < (m).block; c++)
#define CORNER(m, p) node_at(m, i + (p) % 2, j + (p) / 2)

static void multiply_whole(mesh m, const double *x, double *y) {
  memset(y, 0, nodes_of(m) * m.block * sizeof *y);
  FOR_ELEMENTS(m) FOR_PAIRS FOR_BLOCK(m) y[CORNER(m, p) * m.block + r] += entry(m, i, j, p, q, r, c) * x[CORNER(m, q) * m.block + c];
}

/* The rank that owns a node under the owned layout. */
static int owner(mesh m, int node) {
  const int i = node % (m.nx + 1), j = node / (m.nx + 1);
  return rank_of(m, i - (i == m.nx), j - (j == m.ny));
}

static int touches(mesh m, int rank, int node) {
  const int i = node % (m.nx + 1), j = node / (m.nx + 1);
  for (int k = 0; k < 4; k++) {
    const int p = i - k % 2, q = j - k / 2;
    if (p >= 0 && p < m.nx && q >= 0 && q < m.ny && rank_of(m, p, q) == rank) return 1;
  }
  return 0;
}

/* Lists, in the order of the whole mesh, the nodes shared with each rank; then the pairs across the periodic side. */
static void create_from_neighbours(mesh m, const int *local, share *s) {
  int size, rank = rank_in(m.comm), count = 0;
  MPI_Comm_size(m.comm, &size);
  int64_t *ranks = calloc(size + 2, 8), *start = calloc(size + 3, 8), *list = calloc(4 * nodes_of(m), 8), end = 0;
  for (int other = 0; other < size; other++) {
    for (int g = 0; g < nodes_of(m) && other != rank; g++)
      if (local[g] >= 0 && touches(m, other, g)) list[end++] = local[g];
    if (end > start[count]) ranks[count] = other, start[++count] = end;
  }
  for (int side = 0; side < 2 && m.periodic; side++) {
    for (int j = 0; j <= m.ny; j++)
      if (local[j * (m.nx + 1)] >= 0) list[end++] = local[j * (m.nx + 1) + side * m.nx];
    ranks[count] = rank, start[++count] = end;
  }
  OK(dw_layout_create_neighbours_mpi(m.comm, s->n, 0, count, ranks, start, list, &s->layout));
  free(ranks), free(start), free(list);
}

static share distribute(mesh m) {
  const int rank = rank_in(m.comm), all = nodes_of(m), area = m.block * m.block;
  mesh open = m; /* the host's own nodes, before the periodic ones are joined */
  open.periodic = m.periodic && m.kind == OWNED;
  share s = {0, calloc(2 * all, sizeof(int)), NULL, NULL};
  int *local = malloc(all * sizeof *local), *ghost = malloc(all * sizeof *ghost), entries = 0;
  for (int g = all - 1; g >= 0; g--) {
    const int is_copy = open.periodic && g % (m.nx + 1) == m.nx;
    ghost[g] = local[g] = -1;
    if (m.kind == OWNED ? owner(m, g) == rank && !is_copy : touches(m, rank, g)) local[g] = s.n, s.node[s.n++] = g;
  }

  int total = s.n;
  const size_t room = 16 * (size_t)(4 * s.n + 1);
  int32_t *rows = calloc(room, 4), *columns = calloc(room, 4);
  double *values = calloc(room * area, 8), *coords = calloc(2 * s.n + 1, 8), *velocity = calloc(2 * s.n + 1, 8);
  FOR_ELEMENTS(m) FOR_PAIRS {
    const int from = CORNER(open, p), to = CORNER(open, q);
    if (m.kind == OWNED ? local[from] < 0 : rank_of(m, i, j) != rank) continue;
    /* Across the periodic side even this rank's own nodes are ghosts. */
    const int is_ghost = local[to] < 0 || (open.periodic && i == m.nx - 1 && p % 2 != q % 2);
    if (is_ghost && ghost[to] < 0) ghost[to] = total, s.node[total++] = to;
    rows[entries] = local[from], columns[entries] = is_ghost ? ghost[to] : local[to];
    FOR_BLOCK(m) values[entries * area + r * m.block + c] = entry(m, i, j, p, q, r, c);
    entries++;
  }

  int64_t *ids = calloc(total + 1, 8);
  for (int k = 0; k < total; k++) ids[k] = m.kind == OWNED ? -s.node[k] : 1000003 * (int64_t)s.node[k] - 5;
  if (m.kind == SHARED) OK(dw_layout_create_shared_mpi(m.comm, s.n, ids, &s.layout));
  if (m.kind == OWNED) OK(dw_layout_create_owned_mpi(m.comm, s.n, total - s.n, ids, &s.layout));
  if (m.kind == NEIGHBOURS) create_from_neighbours(m, local, &s);
  OK(dw_matrix_create_triplets(s.layout, s.n, m.block, 0, entries, rows, columns, values, NULL, &s.a));
  for (int k = 0; k < s.n; k++) {
    const int i = s.node[k] % (m.nx + 1), j = s.node[k] / (m.nx + 1);
    coords[2 * k] = i, coords[2 * k + 1] = 0.01 * j, velocity[2 * k] = 1;
    s.node[k] = node_at(m, i, j);
  }
  OK(dw_matrix_set_geometry(s.a, 2, coords, velocity));

  /* Copies take their owner's value. */
  double *v = calloc(total + 1, 8);
  for (int k = 0; k < s.n; k++) v[k] = s.node[k];
  OK(dw_layout_update_ghosts(s.layout, 1, v));
  for (int k = 0; k < total; k++) CHECK(v[k] == s.node[k]);
  free(v), free(ids), free(rows), free(columns), free(values), free(coords), free(velocity), free(local), free(ghost);
  return s;
}

static void release(share s) { dw_matrix_destroy(&s.a), dw_layout_destroy(&s.layout), free(s.node); }

/* Checks the product, then solves with each of `options`. Returns the last solver. */
static dw_solver *check_solves(mesh m, share s, const char *const *options, int count) {
  const int len = nodes_of(m) * m.block, own = s.n * m.block;
  double *whole = calloc(len, 8), *rhs = calloc(len, 8), *image = calloc(len, 8), *b = calloc(own + 1, 8), *x = calloc(own + 1, 8);
  double bb = 0, dot = 0;
#define AT(k) (s.node[(k) / m.block] * m.block + (k) % m.block)
  for (int k = 0; k < len; k++) whole[k] = exact(k / m.block, k % m.block);
  multiply_whole(m, whole, rhs);
  for (int k = 0; k < len; k++) bb += rhs[k] * rhs[k];
  for (int k = 0; k < own; k++) x[k] = whole[AT(k)];
  OK(dw_matrix_multiply(s.a, x, b));
  for (int k = 0; k < own; k++) CHECK(fabs(b[k] - rhs[AT(k)]) < 1e-12);
  OK(dw_layout_dot(s.layout, m.block, b, b, &dot));
  CHECK(fabs(dot / bb - 1) < 1e-12);

  dw_solver *solver = NULL;
  for (int o = 0; o < count; o++) {
    OK(dw_solver_destroy(&solver));
    OK(dw_solver_create(s.a, NULL, options[o], &solver));
    memset(x, 0, own * sizeof *x);
    const int status = dw_solver_solve(solver, b, x);
    if (status != DW_OK) fprintf(stderr, "layout %d, block %d, %s\n", m.kind, m.block, options[o]);
    OK(status);
    for (int k = 0; k < len; k++) image[k] = -1e300;
    for (int k = 0; k < own; k++) image[AT(k)] = x[k];
    MPI_Allreduce(image, whole, len, MPI_DOUBLE, MPI_MAX, m.comm);
    for (int k = 0; k < own; k++) CHECK(x[k] == whole[AT(k)]);
    multiply_whole(m, whole, image);
    double rr = 0;
    for (int k = 0; k < len; k++) rr += pow(rhs[k] - image[k], 2);
    CHECK(sqrt(rr / bb) <= 1.001e-8);
  }
  free(whole), free(rhs), free(image), free(b), free(x);
  return solver;
}

static void check_mesh(mesh m, const char *const *options, int count) {
  share s = distribute(m);
  dw_solver *solver = check_solves(m, s, options, count);
  dw_solver_destroy(&solver), release(s);
}

static const char *const TRANSPORT[] = {
    "", "method=direct", "method=richardson pc=ilu(level=1)", "method=gmresr pc=bidiagonal", "method=orthomin pc=line-gauss-seidel",
    "method=gmres side=left pc=gauss-seidel(order=streamline) interface=jacobi", "method=fgmres pc=amg(smoother=schwarz(ilu))",
    "pc=schwarz(line-jacobi, overlap=2, kind=multiplicative)", "pc=restricted(line-jacobi, gauss-seidel(order=rcm))",
    "pc=multiplicative(line-jacobi, gauss-seidel) side=split", "pc=schur-direct", "pc=spai", "pc=polynomial", "pc=ilut",
    "pc=band-lu", "threads=2 pc=amg", "precision=single", "precision=single pc=amg", "pc=schwarz(matched(ilut))",
    "pc=whole-lines(line-jacobi)", "pc=ilu(in-place=true)"};
static const char *const PRESSURE[] = {"pc=amg", "method=deflated-cg(50) pc=line-jacobi", "method=cg pc=schwarz(ic, kind=additive)",
                                       "pc=amg(cycle=v, levels=2, coarse=schur-direct)"};

/* A piece for each of `ranks`, as square as they allow. */
static mesh mesh_for(MPI_Comm comm, int ranks, int nx, int ny) {
  const int px = ranks % 4 == 0 ? ranks / 2 : ranks;
  return (mesh){.comm = comm, .nx = nx, .ny = ny, .px = px, .py = ranks / px, .block = 1, .wind = 2, .reaction = 0.3};
}

static void every_layout_and_method(MPI_Comm comm, int size) {
  for (int kind = SHARED; kind <= NEIGHBOURS; kind++) {
    mesh m = mesh_for(comm, size, 17, 12);
    m.kind = kind;
    check_mesh(m, TRANSPORT, COUNT(TRANSPORT));

    /* Blocks, with rank 0 a master that holds nothing. */
    m = mesh_for(comm, size - (size > 1), 9, 8);
    m.kind = kind, m.first = size > 1, m.block = 2;
    check_mesh(m, TRANSPORT, kind == NEIGHBOURS ? COUNT(TRANSPORT) : 1);

    /* A singular pressure. Where a layout allows it, it is periodic, and each rank is its own neighbour. */
    m = (mesh){.comm = comm, .nx = 150, .ny = 100, .px = 1, .py = size, .kind = kind, .block = 1, .periodic = kind != SHARED};
    check_mesh(m, PRESSURE, kind == OWNED ? COUNT(PRESSURE) : 1);
  }
}

/* Rank 0 holds nothing. The second call finds its answers among those of the first. */
static void several_right_hand_sides_and_projected_guesses(MPI_Comm comm, int size) {
  const char *const options[] = {"rtol=1e-11 projection=4", "rtol=1e-11 projection=4 threads=2 pc=amg"};
  mesh m = mesh_for(comm, size - (size > 1), 17, 12);
  m.first = size > 1;
  share s = distribute(m);
  double *answer = calloc(2 * s.n + 1, 8), *b = calloc(2 * s.n + 1, 8), *x = calloc(2 * s.n + 1, 8);
  for (int c = 0; c < 2; c++) {
    for (int k = 0; k < s.n; k++) answer[c * s.n + k] = exact(s.node[k], c);
    OK(dw_matrix_multiply(s.a, answer + c * s.n, b + c * s.n));
  }
  for (int o = 0; o < COUNT(options); o++) {
    dw_solver *solver = NULL;
    OK(dw_solver_create(s.a, NULL, options[o], &solver));
    if (size > 1) FAILS(dw_solver_solve_many(solver, 1 + (s.n > 0), b, x), DW_ERROR_ARGUMENT, "disagree");
    for (int call = 0; call < 2; call++) {
      memset(x, 0, 2 * s.n * sizeof *x);
      OK(dw_solver_solve_many(solver, 2, b, x));
      for (int k = 0; k < 2 * s.n; k++) CHECK(fabs(x[k] - answer[k]) < 1e-8);
      CHECK((figure(solver, "iterations") <= 1) == call);
    }
    dw_solver_destroy(&solver);
  }
  free(answer), free(b), free(x), release(s);
}

static void assembly_counts_the_ranks_of_a_node(MPI_Comm comm, int size) {
  const mesh m = mesh_for(comm, size, 8, 6);
  share s = distribute(m);
  double v[63];
  for (int k = 0; k < s.n; k++) v[k] = 1;
  OK(dw_layout_assemble(s.layout, 1, v));
  for (int k = 0; k < s.n; k++) {
    for (int rank = 0; rank < size; rank++) v[k] -= touches(m, rank, s.node[k]);
    CHECK(v[k] == 0);
  }
  release(s);
}

/* One line element a rank, added straight into the library; then p-multigrid in place, and the graph of lines. */
static void direct_assembly_sums_shared_nodes(MPI_Comm comm, int size) {
  const int rank = rank_in(comm);
  const int64_t ids[] = {rank, rank + 1};
  const int32_t start[] = {0, 2, 4}, columns[] = {1, 0, 0, 1};
  const double own[] = {3, 1, 0, 3}, other[] = {-1, 0, 0, -1}, ones[] = {1, 1, 1, 1};
  double b[4], x[4] = {0};
  int64_t counts[3], all[3];
  dw_layout *layout = NULL;
  dw_matrix *a = NULL;
  dw_solver *solver = NULL;
  dw_permutation *p = NULL;
  OK(dw_layout_create_shared_mpi(comm, 2, ids, &layout));
  OK(dw_matrix_create_pattern(layout, 2, 2, 0, start, columns, NULL, &a));
  for (int k = 0; k < 4; k++) OK(dw_matrix_add_block(a, k / 2, k % 2, k % 3 ? other : own));
  OK(dw_matrix_assemble(a));
  OK(dw_matrix_multiply(a, ones, b));
  for (int k = 0; k < 4; k++) CHECK(b[k] == (3 - k % 2) * (ids[k / 2] % size ? 2 : 1));
  OK(dw_solver_create(a, NULL, "pc=p-multigrid(smoother=ilu(in-place=true)) coarse-block-sizes=[1]", &solver));
  OK(dw_solver_solve(solver, b, x));
  for (int k = 0; k < 4; k++) CHECK(fabs(x[k] - 1) < 1e-7);
  OK(dw_permutation_create(a, "given", &p));
  OK(dw_permutation_line_graph(p, a, counts, NULL, NULL, NULL, NULL));
  MPI_Allreduce(counts, all, 3, MPI_INT64_T, MPI_SUM, comm);
  CHECK(counts[0] == rank && all[1] == size && all[2] == 2 * (size - 1));
  dw_permutation_destroy(&p), dw_solver_destroy(&solver), dw_matrix_destroy(&a), dw_layout_destroy(&layout);
}

static void reductions_are_fused(MPI_Comm comm, int size) {
  const char *const methods[] = {"method=cg pc=jacobi", "method=gmres(500) pc=jacobi", "method=bicgstab pc=jacobi"};
  mesh m = mesh_for(comm, size, 17, 12);
  m.wind = 0;
  share s = distribute(m);
  for (int k = 0; k < 3; k++) {
    dw_solver *solver = check_solves(m, s, methods + k, 1);
    double *b = calloc(s.n + 1, 8), *x = calloc(s.n + 1, 8);
    for (int i = 0; i < s.n; i++) b[i] = exact(s.node[i], 0);
    OK(dw_solver_solve(solver, b, x));
    CHECK(figure(solver, "reductions") <= (1 + k) * figure(solver, "iterations") + 5);
    free(b), free(x);
    dw_solver_destroy(&solver);
  }
  release(s);
}

static void a_fault_on_one_rank_is_an_error_on_all(MPI_Comm comm, int size) {
  const int rank = rank_in(comm), last = rank == size - 1;
  const int64_t ids[] = {rank, -7}, same[] = {0}, twice[] = {3, last ? 3 : 4};
  const int32_t start[] = {0, 1}, columns[] = {0};
  const double ones[] = {1, 1, 1, 1}, zero = !last, nan = last ? NAN : 1;
  double x = 0;
  char named[32];
  dw_layout *layout = NULL;
  dw_matrix *a = NULL;
  dw_solver *solver = NULL;
  sprintf(named, "rank %d", size - 1);
  FAILS(dw_layout_create_owned_mpi(comm, 1, last, ids, &layout), DW_ERROR_PATTERN, named);
  FAILS(dw_layout_create_owned_mpi(comm, 1, 0, same, &layout), DW_ERROR_PATTERN, "owned twice");
  FAILS(dw_layout_create_shared_mpi(comm, 2, twice, &layout), DW_ERROR_PATTERN, named);
  FAILS(dw_layout_create_shared_mpi(comm, 1, last ? NULL : ids, &layout), DW_ERROR_ARGUMENT, named);
  FAILS(last ? dw_layout_create_shared_mpi(comm, 1, ids, &layout) : dw_layout_create_owned_mpi(comm, 1, 0, ids, &layout),
        DW_ERROR_ARGUMENT, "disagree");
  FAILS(dw_layout_create_neighbours_mpi(comm, 1, 0, last, same, (const int64_t[]){0, 1}, same, &layout), DW_ERROR_PATTERN, "in return");
  OK(dw_layout_create_owned_mpi(comm, 1, 0, ids, &layout));
  FAILS(dw_matrix_create_csr(layout, 1, 1, 0, start, columns, &nan, NULL, &a), DW_ERROR_VALUE, named);
  FAILS(dw_matrix_create_csr(layout, 1, 1 + last, 0, start, columns, ones, NULL, &a), DW_ERROR_ARGUMENT, "block_size");
  OK(dw_matrix_create_csr(layout, 1, 1, 0, start, columns, &zero, NULL, &a));
  FAILS(dw_solver_create(a, NULL, last ? "pc=ilu" : "pc=jacobi", &solver), DW_ERROR_OPTIONS, named);
  FAILS(dw_solver_create(a, NULL, last ? "pc=ilo" : "pc=ilu", &solver), DW_ERROR_OPTIONS, named);
  OK(dw_solver_create(a, NULL, "pc=amg(smoother=ilu)", &solver));
  FAILS(dw_solver_solve(solver, ones, &x), DW_ERROR_SETUP, named);
  OK(dw_matrix_update_values(a, ones));
  FAILS(dw_solver_solve(solver, &nan, &x), DW_ERROR_VALUE, named);
  OK(dw_solver_solve(solver, ones, &x));
  CHECK(fabs(x - 1) < 1e-8);
  OK(dw_solver_destroy(&solver));
  OK(dw_solver_create(a, NULL, "dump=/dev/null/systems", &solver));
  FAILS(dw_solver_solve(solver, ones, &x), DW_ERROR_FILE, "/dev/null/systems");
  dw_solver_destroy(&solver), dw_matrix_destroy(&a), dw_layout_destroy(&layout);
}

int main(int argc, char **argv) {
  int size, pending = 0, arrived = 0;
  dw_layout *layout = NULL;
  MPI_Comm half;
  MPI_Request request;
  FAILS(dw_layout_create_shared_mpi(MPI_COMM_WORLD, 0, NULL, &layout), DW_ERROR_MPI, "MPI_Init");
  MPI_Init(&argc, &argv);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  
  /* The library's messages must not match a receive of the host's. */
  MPI_Irecv(&pending, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &request);
  every_layout_and_method(MPI_COMM_WORLD, size);
  several_right_hand_sides_and_projected_guesses(MPI_COMM_WORLD, size);
  assembly_counts_the_ranks_of_a_node(MPI_COMM_WORLD, size);
  direct_assembly_sums_shared_nodes(MPI_COMM_WORLD, size);
  reductions_are_fused(MPI_COMM_WORLD, size);
  if (size > 1) a_fault_on_one_rank_is_an_error_on_all(MPI_COMM_WORLD, size);
  MPI_Test(&request, &arrived, MPI_STATUS_IGNORE);
  CHECK(!arrived);
  MPI_Cancel(&request), MPI_Wait(&request, MPI_STATUS_IGNORE);

  MPI_Comm_split(MPI_COMM_WORLD, rank_in(MPI_COMM_WORLD) % 2, 0, &half);
  MPI_Comm_size(half, &size);
  check_mesh(mesh_for(half, size, 17, 12), TRANSPORT, 2);
  MPI_Comm_free(&half);
  FAILS(dw_layout_create_shared_mpi(MPI_COMM_NULL, 0, NULL, &layout), DW_ERROR_ARGUMENT, "not a communicator");
  OK(dw_layout_create_shared_mpi(MPI_COMM_WORLD, 0, NULL, &layout));
  MPI_Finalize();
  OK(dw_layout_destroy(&layout));
  return 0;
}
