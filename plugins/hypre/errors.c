/* hypre's error flag, the plugin's messages, and the checks of handles.
 *
 * Many hosts never read the flag. So every error is also printed, and one after which no answer can be right ends the job. */
#include <stdarg.h>
#include <stdio.h>

#include "plugin.h"

enum { MOST_MESSAGES = 10 };

int error_flag;
const char *current_call = "hypre";

/* One write, so that the lines of several ranks do not mix. */
static void print(const char *format, va_list arguments) {
  char text[2000];
  vsnprintf(text, sizeof text, format, arguments);
  fprintf(stderr, "downwind, in %s: %s\n", current_call, text);
}

void report(int flags, const char *format, ...) {
  static int printed;
  error_flag |= flags;
  if (printed == MOST_MESSAGES) return;
  va_list arguments;
  va_start(arguments, format);
  print(format, arguments);
  va_end(arguments);
  if (++printed == MOST_MESSAGES) fputs("downwind: further errors of this rank only set hypre's error flag\n", stderr);
}

void stop(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  print(format, arguments);
  va_end(arguments);
  /* An exit without MPI_Finalize ends the other ranks too. MPI_Abort could lose the message, and needs the right MPI. */
  exit(EXIT_FAILURE);
}

void refuse(const char *call) {
  current_call = call;
  stop("the hypre plugin does not serve this call, and the real hypre cannot read the plugin's handles. "
       "Choose another solver in the host, or run without the plugin");
}

int argument_error(int position) { return ERROR_ARGUMENT | position << ARGUMENT_SHIFT; }

/* Hosts compare or print these words, so they are hypre's. The highest bit wins. */
void describe_error(int flags, char *text) {
  if (flags & ERROR_CONVERGENCE) strcpy(text, "[Method did not converge] ");
  else if (flags & ERROR_ARGUMENT) sprintf(text, "[Error in argument %d] ", error_flag >> ARGUMENT_SHIFT & ARGUMENT_MASK);
  else if (flags & ERROR_MEMORY) strcpy(text, "[Memory error] ");
  else strcpy(text, flags ? "[Generic error] " : "[No error] ");
}

/* The host can recover from bad numbers, as by a shorter time step, but from no other error of the library. */
bool succeeded(int status) {
  if (status >= DW_OK) return true;
  if (status != DW_ERROR_VALUE && status != DW_ERROR_SETUP) stop("%s", dw_last_error());
  report(ERROR_GENERIC, "%s", dw_last_error());
  return false;
}

bool is_handle(const void *handle, Tag types, int position) {
  const Tag tag = handle ? *(const Tag *)handle : 0;
  if ((tag & ~0xffu) == HANDLE_MARK && tag & types) return true;
  report(argument_error(position), "argument %d is %s", position, handle ? "no live handle of the right type" : "null");
  return false;
}

void *new_handle(size_t size, Tag type) {
  check_process();
  Tag *handle = allocate(1, size);
  *handle = HANDLE_MARK | type;
  return handle;
}

void free_handle(void *handle) {
  *(volatile Tag *)handle = 0;
  free(handle);
}
