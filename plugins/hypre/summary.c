/* What DOWNWIND_HYPRE_SUMMARY prints as the process ends. The figures are those of rank 0. */
#include <stdio.h>

#include "plugin.h"

enum { NOT_CALLED = -1 };

Totals totals;
static int world_rank = NOT_CALLED;
static IgnoredCall *ignored;
static char *last_report;

static bool is_wanted(void) {
  const char *value = getenv("DOWNWIND_HYPRE_SUMMARY");
  return value && *value && strcmp(value, "0");
}

void note_rank(void) { MPI_Comm_rank(MPI_COMM_WORLD, &world_rank); }

void note_ignored(IgnoredCall *call) {
  if (call->is_listed) return;
  call->is_listed = true;
  IgnoredCall **end = &ignored;
  while (*end) end = &(*end)->next;
  *end = call;
}

void note_solver(const dw_solver *solver) {
  const char *text;
  if (world_rank != 0 || !is_wanted() || dw_solver_get_text(solver, "report", &text)) return;
  free(last_report);
  last_report = strdup(text);
}

__attribute__((destructor)) static void print_summary(void) {
  if (!is_wanted()) return;
  /* A shell or mpirun may have loaded the plugin too, but neither starts MPI. */
  int is_host;
  MPI_Initialized(&is_host);
  if (is_host && world_rank == NOT_CALLED)
    fputs("downwind: no call of hypre reached the plugin on this rank. A host with a static hypre must be linked anew\n", stderr);
  if (world_rank != 0) return;
  fprintf(stderr, "downwind in place of hypre, on rank 0:\n");
  fprintf(stderr, "  %ld solves, %ld not converged, %ld iterations\n", totals.solves, totals.unconverged, totals.iterations);
  fprintf(stderr, "  %ld cycles as a preconditioner\n", totals.cycles);
  fprintf(stderr, "  %ld patterns, %ld updates of values\n", totals.patterns, totals.updates);
  fprintf(stderr, "  %.3f s in solves and cycles, set-up included\n", totals.seconds);
  for (const IgnoredCall *call = ignored; call; call = call->next) fprintf(stderr, "  ignored %s\n", call->name);
  if (last_report) fprintf(stderr, "The last solve:\n%s\n", last_report);
  free(last_report);
}
