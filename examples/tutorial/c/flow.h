/* A small SIMPLE code: a Taylor-Green vortex that decays in a box with slip walls, on a staggered grid of N x N cells.
 * Each rank has a strip of whole rows. Every array has a layer of halo cells, and x runs fastest. */
#ifndef FLOW_H
#define FLOW_H

enum { N = 64, STEPS = 10, OUTER = 12 };
enum { U, V, P }; /* The equations: momentum in x and y, and the pressure correction. */

extern int rank, first_row, rows;

/* The equation that was assembled last is aP x = aW xW + aE xE + aS xS + aN xN + source, and x is its `unknown`. */
extern double *aP, *aW, *aE, *aS, *aN, *source, *unknown[3];

void set_up(void);
void begin_step(void);
void assemble(int equation);
void exchange_halo(double *field);
void correct(void);
/* The code's own solver. It sweeps until the residual has fallen by the factor `reduction`, or 100 times. */
void sor(double *x, double omega, double reduction);
/* Prints the errors against the exact solution, and returns whether they are too large. */
int flow_is_wrong(void);

#endif
