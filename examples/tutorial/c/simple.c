/* The time loop of the code that docs/tutorial-c.md starts from. */
#include <mpi.h>
#include <stdio.h>

#include "flow.h"

int main(int argc, char **argv) {
  MPI_Init(&argc, &argv);
  set_up();
  for (int step = 1; step <= STEPS; step++) {
    begin_step();
    for (int outer = 0; outer < OUTER; outer++) {
      for (int e = U; e <= P; e++) {
        assemble(e);
        sor(unknown[e], e == P ? 1.8 : 1, e == P ? 0.01 : 0.1);
        exchange_halo(unknown[e]);
      }
      correct();
    }
  }
  const int wrong = flow_is_wrong();
  MPI_Finalize();
  return wrong;
}
