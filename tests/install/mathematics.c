/* Prints the bits, errno and exception flags that the host gets from its mathematical functions. They must be the same
 * whether or not it links the static library, which it does under -DWITH_LIBRARY. */
#include <errno.h>
#include <fenv.h>
#include <math.h>
#include <stdio.h>

#ifdef WITH_LIBRARY
#include <downwind.h>
#endif

#define SHOW(call)                                                                          \
  do {                                                                                      \
    errno = 0;                                                                              \
    feclearexcept(FE_ALL_EXCEPT);                                                           \
    const double result = call;                                                             \
    const int error = errno, flags = fetestexcept(FE_ALL_EXCEPT);                           \
    printf("%s at %a: %a, errno %d, flags %x\n", #call, x, result, error, (unsigned)flags); \
  } while (0)

int main(void) {
#ifdef WITH_LIBRARY
  double solution = 0;
  dw_matrix *a = NULL;
  dw_solver *solver = NULL;
  if (dw_matrix_create_csr(NULL, 1, 1, 0, (int32_t[]){0, 1}, (int32_t[]){0}, (double[]){2}, NULL, &a) ||
      dw_solver_create(a, NULL, NULL, &solver) || dw_solver_solve(solver, (double[]){6}, &solution) ||
      fabs(solution - 3) > 1e-12)
    return 1;
#endif
  for (int k = -200; k <= 200; k++) {
    const double x = k * 0.37;
    SHOW(cbrt(x));
    SHOW(sqrt(x));
    SHOW(fma(x, 1e307, 0.1));
    SHOW(round(x));
    SHOW(fmod(1, x));
  }
  return 0;
}
