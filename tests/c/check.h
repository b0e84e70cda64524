/* What the C tests share. */
#ifndef CHECK_H
#define CHECK_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "downwind.h"

#define CHECK(condition)                                                                                    \
  do {                                                                                                      \
    if (!(condition)) {                                                                                     \
      fprintf(stderr, "%s:%d: %s\n  last message: %s\n", __FILE__, __LINE__, #condition, dw_last_error()); \
      exit(1);                                                                                              \
    }                                                                                                       \
  } while (0)

#define OK(call) CHECK((call) == DW_OK)

/* The call returns `status`, with `text` in its message. */
#define FAILS(call, status, text) CHECK((call) == (status) && strstr(dw_last_error(), (text)) != NULL)

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

static inline int64_t figure(const dw_solver *solver, const char *name) {
  int64_t value = -1;
  OK(dw_solver_get_int(solver, name, &value));
  return value;
}

#endif
