/* Allocation that ends the job when it fails, as hypre's does. */
#include <sys/mman.h>

#include "plugin.h"

enum { HUGE_PAGE = 2 << 20 };

/* First touching a large array in small pages costs more than filling it. */
static void *checked(void *array, size_t count, size_t size) {
  if (!array) stop("no memory for %zu items of %zu bytes", count, size);
  const uintptr_t start = ((uintptr_t)array + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
  const uintptr_t end = ((uintptr_t)array + count * size) / HUGE_PAGE * HUGE_PAGE;
  if (start < end) madvise((void *)start, end - start, MADV_HUGEPAGE);
  return array;
}

void *allocate(size_t count, size_t size) { return checked(calloc(count ? count : 1, size), count, size); }

void *resize(void *array, size_t count, size_t size) { return checked(realloc(array, (count ? count : 1) * size), count, size); }

/* Returns the first of `count` new items. */
void *append(List *list, size_t count, size_t size) {
  if (!list->items || list->count + count > list->capacity) {
    list->capacity = 2 * list->count + count;
    list->items = resize(list->items, list->capacity, size);
  }
  list->count += count;
  return (char *)list->items + (list->count - count) * size;
}

void clear(List *list) {
  free(list->items);
  *list = (List){0};
}
