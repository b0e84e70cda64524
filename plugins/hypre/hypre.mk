# make hypre-plugin. It needs no hypre. But if HYPRE_LIBRARY names the host's, each of its other functions gets a refusal.

HYPRE_LIBRARY ?= $(wildcard $(shell $(MPICC) -print-file-name=libHYPRE.so 2>/dev/null))
HYPRE_PLUGIN ?= $(abspath $(TARGET))/plugins/libdownwind_hypre.so

.PHONY: hypre-plugin

hypre-plugin: all
	@test -n "$(WITH_MPI)" || { echo "The hypre plugin needs MPI: install mpicc and libclang, or set MPICC."; exit 1; }
	sh plugins/hypre/build.sh $(HYPRE_PLUGIN) "$(HYPRE_LIBRARY)" $(CFLAGS) -Iinclude -L$(LIB) -Wl,-rpath,$(LIB) -ldownwind
