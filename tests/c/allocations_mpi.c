/* Fails each of the library's arrays in turn on one rank, in a short time loop. Every rank must return the same status. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <malloc.h>

#include "pressure_box.h"

/* Arrays that remain until the one that fails. */
static long countdown;

/* Small arrays come from here, aligned to a cache line. The box is small enough to have no others. */
int posix_memalign(void **out, size_t alignment, size_t bytes) {
  Dl_info caller;
  const int is_array = countdown > 0 && alignment == 64 && dladdr(__builtin_return_address(0), &caller) && strstr(caller.dli_fname, "libdownwind");
  if (is_array && --countdown == 0) return ENOMEM;
  return (*out = memalign(alignment, bytes)) ? 0 : ENOMEM;
}

static int time_loop(box *s, const char *options) {
  dw_layout *layout = NULL;
  dw_matrix *first = s->a;
  dw_solver *solver = NULL;
  s->a = NULL;
  int status = dw_layout_create_owned_mpi(MPI_COMM_WORLD, s->n, s->ghosts, s->ids, &layout);
  if (status == DW_OK) status = dw_matrix_create_csr(layout, s->n, 1, 0, s->start, s->columns, s->values, NULL, &s->a);
  if (status == DW_OK) status = dw_solver_create(s->a, NULL, options, &solver);
  for (int step = 0; step < 3 && status == DW_OK; step++) status = next_step(s, solver, step % 2 ? 0.5 : 2);
  if (status == DW_OK) status = dw_layout_update_ghosts(layout, 1, s->x);
  dw_solver_destroy(&solver), dw_matrix_destroy(&s->a), dw_layout_destroy(&layout);
  s->a = first;
  return status;
}

static void each_array_fails_in_turn(int kind, const char *options, int fails_here) {
  box s = make_box(6, kind, 1);
  int errors = 0;
  for (long turn = 1, is_past = 0; !is_past; turn++) {
    countdown = fails_here ? turn : 0;
    const long status = time_loop(&s, options), own[] = {status, -status, countdown > 0};
    long most[3];
    countdown = 0;
    MPI_Allreduce(own, most, 3, MPI_LONG, MPI_MAX, MPI_COMM_WORLD);
    CHECK(most[0] == -most[1] && (status == DW_OK || status == DW_ERROR_MEMORY));
    errors += status != DW_OK, is_past = most[2];
  }
  CHECK(errors > 50);
  free_box(s);
}

int main(int argc, char **argv) {
  int rank;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  each_array_fails_in_turn(OPEN, "rtol=1e-3", rank == 1);
  each_array_fails_in_turn(HALVED, "rtol=1e-3 pc=amg", rank == 1);
  each_array_fails_in_turn(CLOSED, "rtol=1e-3 pc=amg(coarse=dilu, lag=0.2)", rank == 0);
  each_array_fails_in_turn(OPEN, "rtol=1e-3 pc=ilu method=gmres(4) precision=single", rank == 2);
  each_array_fails_in_turn(OPEN, "rtol=1e-3 pc=schwarz(ilu) norm=openfoam projection=2", rank == 1);
  return MPI_Finalize();
}
