/* scaling_mpi [SIDE [ROW]]: what a pressure step sends, under downwind with no options and under CG with BoomerAMG. Each rank
 * holds SIDE^3 cells; with ROW the ranks stand in a row, and otherwise in a cube. All counts are those of the busiest rank. */
#include <HYPRE.h>
#include <HYPRE_parcsr_ls.h>

#include "../tests/c/pressure_box.h"
#include "../tests/c/profiling.h"

static const double RTOL = 1e-6;
static int rank, size;

static void print(const char *name, double iterations, double bytes_held) {
  double own[] = {counted.collectives, counted.messages, counted.bytes, count_partners(), bytes_held}, most[5];
  MPI_Reduce(own, most, 5, MPI_DOUBLE, MPI_MAX, 0, MPI_COMM_WORLD);
  if (rank > 0) return;
  printf("%3d ranks, %-9s %2.0f iterations, %4.0f reductions, %5.0f messages, %5.0f kB, %2.0f partners; an iteration: %.1f, %.1f, %.1f kB", size,
         name, iterations, most[0], most[1], most[2] / 1e3, most[3], most[0] / iterations, most[1] / iterations, most[2] / 1e3 / iterations);
  printf(bytes_held > 0 ? "; holds %.2f MB\n" : "\n", most[4] / 1e6);
}

static void by_downwind(box *s) {
  dw_solver *solver = NULL;
  char options[32];
  sprintf(options, "rtol=%g", RTOL);
  OK(dw_solver_create(s->a, NULL, options, &solver));
  OK(next_step(s, solver, 1));
  reset_counts();
  OK(next_step(s, solver, 1.5));
  print("downwind", (double)figure(solver, "iterations"), (double)figure(solver, "bytes"));
  dw_solver_destroy(&solver);
}

static HYPRE_ParVector hypre_vector(const box *s, HYPRE_BigInt *rows, const double *values, HYPRE_IJVector *vector) {
  HYPRE_ParVector object;
  HYPRE_IJVectorCreate(MPI_COMM_WORLD, rows[0], rows[s->n - 1], vector);
  HYPRE_IJVectorSetObjectType(*vector, HYPRE_PARCSR), HYPRE_IJVectorInitialize(*vector);
  HYPRE_IJVectorSetValues(*vector, s->n, rows, values), HYPRE_IJVectorAssemble(*vector);
  HYPRE_IJVectorGetObject(*vector, (void **)&object);
  return object;
}

/* hypre's defaults, with the symmetric smoother that CG needs. Only its solve is counted, as if it kept its first set-up. */
static void by_boomeramg(box *s) {
  HYPRE_BigInt *rows = calloc(s->n, sizeof *rows), columns[7];
  HYPRE_IJMatrix matrix;
  HYPRE_IJVector vectors[2];
  HYPRE_ParCSRMatrix a;
  HYPRE_Solver cg, amg;
  HYPRE_Int iterations;
  for (int i = 0; i < s->n; i++) rows[i] = (HYPRE_BigInt)s->ids[i], s->x[i] = 0;
  HYPRE_IJMatrixCreate(MPI_COMM_WORLD, rows[0], rows[s->n - 1], rows[0], rows[s->n - 1], &matrix);
  HYPRE_IJMatrixSetObjectType(matrix, HYPRE_PARCSR), HYPRE_IJMatrixInitialize(matrix);
  for (int i = 0; i < s->n; i++) {
    HYPRE_Int count = s->start[i + 1] - s->start[i];
    for (int k = 0; k < count; k++) columns[k] = (HYPRE_BigInt)s->ids[s->columns[s->start[i] + k]];
    HYPRE_IJMatrixSetValues(matrix, 1, &count, rows + i, columns, s->values + s->start[i]);
  }
  HYPRE_IJMatrixAssemble(matrix), HYPRE_IJMatrixGetObject(matrix, (void **)&a);
  HYPRE_ParVector b = hypre_vector(s, rows, s->b, vectors), x = hypre_vector(s, rows, s->x, vectors + 1);
  HYPRE_BoomerAMGCreate(&amg), HYPRE_BoomerAMGSetMaxIter(amg, 1), HYPRE_BoomerAMGSetTol(amg, 0), HYPRE_BoomerAMGSetRelaxType(amg, 6);
  HYPRE_ParCSRPCGCreate(MPI_COMM_WORLD, &cg), HYPRE_ParCSRPCGSetTol(cg, RTOL), HYPRE_ParCSRPCGSetTwoNorm(cg, 1);
  HYPRE_ParCSRPCGSetPrecond(cg, HYPRE_BoomerAMGSolve, HYPRE_BoomerAMGSetup, amg);
  HYPRE_ParCSRPCGSetup(cg, a, b, x);
  reset_counts();
  CHECK(HYPRE_ParCSRPCGSolve(cg, a, b, x) == 0);
  HYPRE_ParCSRPCGGetNumIterations(cg, &iterations);
  print("BoomerAMG", iterations, 0);
  HYPRE_ParCSRPCGDestroy(cg), HYPRE_BoomerAMGDestroy(amg), HYPRE_IJMatrixDestroy(matrix);
  HYPRE_IJVectorDestroy(vectors[0]), HYPRE_IJVectorDestroy(vectors[1]), free(rows);
}

int main(int argc, char **argv) {
  MPI_Init(&argc, &argv), HYPRE_Init();
  MPI_Comm_rank(MPI_COMM_WORLD, &rank), MPI_Comm_size(MPI_COMM_WORLD, &size);
  box s = make_box(argc > 1 ? atoi(argv[1]) : 27, OPEN, argc > 2);
  by_downwind(&s), by_boomeramg(&s);
  free_box(s), HYPRE_Finalize();
  return MPI_Finalize();
}
