# make petsc-plugin: for the PETSc that pkg-config knows as PETSC_PACKAGE, or the one under PETSC_DIR and PETSC_ARCH.

PETSC_PACKAGE ?= petsc
PETSC_CONFIG = $(if $(PETSC_DIR),PKG_CONFIG_PATH=$(PETSC_DIR)/$(PETSC_ARCH)/lib/pkgconfig) pkg-config $(PETSC_PACKAGE)
PETSC_CFLAGS = $(patsubst -I%,-isystem %,$(shell $(PETSC_CONFIG) --cflags))
PETSC_LIBS = $(shell $(PETSC_CONFIG) --libs) -Wl,-rpath,$(shell $(PETSC_CONFIG) --variable=libdir)
PETSC_PLUGIN ?= $(abspath $(TARGET))/plugins/libdownwind_petsc.so

.PHONY: petsc-plugin

# PetscFinalize closes the plugin, but the library may have left destructors with the thread. So it is never unloaded.
petsc-plugin: all
	@$(PETSC_CONFIG) --exists || { echo "No PETSc found: install it (Debian: petsc-dev), or set PETSC_DIR and PETSC_ARCH."; exit 1; }
	mkdir -p $(dir $(PETSC_PLUGIN))
	$(MPICC) -std=gnu11 -O2 -g -Wall -Wextra $(CFLAGS) -fPIC -shared -Iinclude $(PETSC_CFLAGS) plugins/petsc/*.c \
	  -L$(LIB) -Wl,-rpath,$(LIB) -ldownwind $(PETSC_LIBS) -Wl,-z,nodelete,-z,defs -o $(PETSC_PLUGIN)
