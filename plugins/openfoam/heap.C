// Keeps glibc from handing the top of the heap back to the system in every time step.
//
// OpenFOAM allocates and frees its fields all the time. What GAMG keeps between solves happens to lie above them, and so holds
// that memory in the process. The library keeps its arrays elsewhere, and without this each step would fault its pages in again.
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>

namespace {

constexpr int keptBytes = 512 << 20;
// Setting one threshold stops glibc from raising the other. This is as far as it would have raised it.
constexpr int mappedBytes = 32 << 20;

[[gnu::constructor]] void keepHeap() {
  if (std::getenv("MALLOC_TRIM_THRESHOLD_") || std::getenv("MALLOC_MMAP_THRESHOLD_") || std::getenv("GLIBC_TUNABLES")) return;
  if (mallopt(M_MMAP_THRESHOLD, mappedBytes)) mallopt(M_TRIM_THRESHOLD, keptBytes);
}

}  // namespace
#endif
