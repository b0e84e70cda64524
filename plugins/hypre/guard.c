/* Ends a job that the plugin cannot serve, before its first handle exists: one whose hypre has other numbers, one with
 * another MPI, and one that could pass a handle to the real hypre. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <link.h>
#include <regex.h>

#include "plugin.h"

typedef struct {
  const char *path;
  ElfW(Addr) base;
  const ElfW(Dyn) *dynamic;
} Object;

static int list_object(struct dl_phdr_info *info, size_t size, void *objects) {
  (void)size;
  for (int k = 0; k < info->dlpi_phnum; k++) {
    if (info->dlpi_phdr[k].p_type != PT_DYNAMIC) continue;
    Object *object = append(objects, 1, sizeof *object);
    *object = (Object){info->dlpi_name, info->dlpi_addr, (const void *)(info->dlpi_addr + info->dlpi_phdr[k].p_vaddr)};
  }
  return 0;
}

/* The object's own definition of a name, or NULL. */
static void *definition(const Object *object, const char *name) {
  void *library = *object->path ? dlopen(object->path, RTLD_LAZY | RTLD_NOLOAD) : NULL;
  if (!library) return NULL;
  void *symbol = dlsym(library, name);
  dlclose(library);
  Dl_info found;
  return symbol && dladdr(symbol, &found) && !strcmp(found.dli_fname, object->path) ? symbol : NULL;
}

/* hypre cannot be asked for the size of a type. But it has functions that swap two items of an array, and after a swap of
 * the first two, an array of bytes that held 0, 1, 2... begins with the size. An old hypre lacks some of those functions. */
static void check_size(const Object *hypre, const char *swap_name, const char *type, int expected) {
  void (*swap)(void *, long, long) = (void (*)(void *, long, long))definition(hypre, swap_name);
  if (!swap) return;
  _Alignas(32) unsigned char bytes[64];
  for (size_t k = 0; k < sizeof bytes; k++) bytes[k] = (unsigned char)k;
  swap(bytes, 0, 1);
  if (bytes[0] != expected)
    stop("%s has a %s of %d bytes, and the plugin needs %d. Build the host against a hypre with 32-bit integers and real "
         "numbers in double precision", hypre->path, type, bytes[0], expected);
}

static ElfW(Addr) dynamic_value(const Object *object, ElfW(Sxword) tag) {
  for (const ElfW(Dyn) *entry = object->dynamic; entry->d_tag != DT_NULL; entry++)
    if (entry->d_tag == tag) return entry->d_un.d_ptr;
  return 0;
}

/* Some loaders have added the object's base to these addresses, and some have not. */
static const void *dynamic_table(const Object *object, ElfW(Sxword) tag) {
  const ElfW(Addr) address = dynamic_value(object, tag);
  return (const void *)(address < object->base ? object->base + address : address);
}

/* The plugin refuses the calls of the hypre that it was built beside. A host may import others, from a newer one. */
static void check_imports(const Object *host, const Object *hypre, const Object *plugin, const regex_t *guarded) {
  const ElfW(Sxword) tables[2][2] = {{DT_RELA, DT_RELASZ}, {DT_JMPREL, DT_PLTRELSZ}};
  const ElfW(Sym) *symbols = dynamic_table(host, DT_SYMTAB);
  const char *names = dynamic_table(host, DT_STRTAB);
  for (int t = 0; t < 2; t++) {
    const ElfW(Rela) *relocations = dynamic_table(host, tables[t][0]);
    const size_t count = dynamic_value(host, tables[t][1]) / sizeof *relocations;
    for (size_t k = 0; k < count; k++) {
      const ElfW(Sym) *symbol = &symbols[ELF64_R_SYM(relocations[k].r_info)];
      if (symbol->st_shndx != SHN_UNDEF) continue;
      const char *name = names + symbol->st_name;
      if (strncasecmp(name, "hypre_", 6) || regexec(guarded, name, 0, NULL, 0)) continue;
      if (!definition(plugin, name) && definition(hypre, name))
        stop("%s may call %s, which the plugin neither serves nor refuses. Build it anew with "
             "`make hypre-plugin HYPRE_LIBRARY=%s`", *host->path ? host->path : "the program", name, hypre->path);
    }
  }
}

static void check_hypre(const Object *hypre, const Object *plugin, const Object *objects, size_t count) {
  if (!definition(hypre, "hypre_swap") || !definition(hypre, "hypre_swap_d"))
    stop("cannot tell the sizes of the integers and reals of %s. Link the host to the plugin in its place", hypre->path);
  check_size(hypre, "hypre_swap", "HYPRE_Int", sizeof(int));
  check_size(hypre, "hypre_BigSwap", "HYPRE_BigInt", sizeof(int));
  check_size(hypre, "hypre_swap_d", "HYPRE_Real", sizeof(double));
  check_size(hypre, "hypre_swap_c", "HYPRE_Complex", sizeof(double));
  regex_t guarded;
  if (regcomp(&guarded, guarded_names, REG_EXTENDED | REG_NOSUB)) stop("no memory for a regular expression");
  for (const Object *host = objects; host < objects + count; host++)
    if (host != hypre) check_imports(host, hypre, plugin, &guarded);
  regfree(&guarded);
}

void check_process(void) {
  static bool is_checked;
  if (is_checked) return;
  is_checked = true;
  List list = {0};
  dl_iterate_phdr(list_object, &list);
  const Object *objects = list.items;
  const Object *plugin = objects;
  while (plugin->dynamic != _DYNAMIC) plugin++;
  for (const Object *object = objects; object < objects + list.count; object++)
    if (object != plugin && definition(object, "HYPRE_StructGridCreate")) check_hypre(object, plugin, objects, list.count);
  clear(&list);
}

/* Comes before any use of a communicator, whose very type differs between the families of MPI. */
void check_mpi(void) {
  static bool is_checked;
  if (is_checked) return;
  is_checked = true;
#ifdef OPEN_MPI
  const bool needs_open_mpi = true;
#else
  const bool needs_open_mpi = false;
#endif
  static char version[1 << 14]; /* The host's MPI may write more than this one's header allows for. */
  int length, is_running;
  MPI_Get_library_version(version, &length);
  if (needs_open_mpi != (strstr(version, "Open MPI") != NULL))
    stop("the host's MPI is not the plugin's. Build the plugin with the host's MPICC");
  MPI_Initialized(&is_running);
  if (!is_running) stop("MPI is not running. The plugin needs a host that calls MPI_Init, and a hypre built with MPI");
  note_rank();
}
