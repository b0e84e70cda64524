/* Times the Setup and Solve calls of a Fortran host of hypre, and prints each rank's sum at the end.
 * Preload it alone, and then before the plugin. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <time.h>

typedef void Call(void *solver, void *a, void *b, void *x, int *ierr);

static double seconds;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

#define TIME_CALL(name)                                            \
  void name(void *solver, void *a, void *b, void *x, int *ierr) {  \
    static Call *next;                                             \
    if (!next) next = (Call *)dlsym(RTLD_NEXT, #name);             \
    const double start = now();                                    \
    next(solver, a, b, x, ierr);                                   \
    seconds += now() - start;                                      \
  }
#define TIME_SOLVER(name) TIME_CALL(hypre_##name##setup_) TIME_CALL(hypre_##name##solve_)

TIME_SOLVER(structsmg)
TIME_SOLVER(structpfmg)
TIME_SOLVER(structpcg)
TIME_SOLVER(structgmres)
TIME_SOLVER(structbicgstab)
TIME_SOLVER(boomeramg)
TIME_SOLVER(parcsrpcg)
TIME_SOLVER(parcsrgmres)
TIME_SOLVER(parcsrbicgstab)

__attribute__((destructor)) static void print_seconds(void) {
  if (seconds > 0) fprintf(stderr, "%.3f s in hypre's Setup and Solve calls\n", seconds);
}
