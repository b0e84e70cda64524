/* libdownwindFoamAll.so: gives every iterative solver of a run to the plugin, with no change to the case.
 *
 * It is meant for LD_PRELOAD, which also reaches the shell and every tool of an Allrun script. So it links nothing of OpenFOAM's,
 * and loads the plugin only into a program that has OpenFOAM already. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

__attribute__((constructor)) static void load_plugin(void) {
  if (!dlopen("libOpenFOAM.so", RTLD_LAZY | RTLD_NOLOAD)) return;
  void *plugin = dlopen(PLUGIN, RTLD_LAZY | RTLD_GLOBAL);
  void (*take_over)(void) = plugin ? (void (*)(void))dlsym(plugin, "downwindTakeOver") : NULL;
  if (!take_over) {
    fprintf(stderr, "downwind: cannot load the plugin: %s\n", dlerror());
    exit(EXIT_FAILURE);
  }
  take_over();
}
