# make openfoam-plugin   in an activated OpenFOAM, writes libdownwindFoam.so and libdownwindFoamAll.so into $(TARGET)/plugins
# make test-openfoam     installs OpenFOAM with micromamba, and runs tutorials with it: see docs/openfoam.md

FOAM_PLUGIN := $(abspath $(TARGET))/plugins/libdownwindFoam.so
FOAM_PRELOAD := $(abspath $(TARGET))/plugins/libdownwindFoamAll.so
FOAM_BUILD := $(abspath $(TARGET))/plugins/openfoam
FOAM_OBJECTS := $(patsubst plugins/openfoam/%.C,$(FOAM_BUILD)/%.o,$(wildcard plugins/openfoam/*.C))

# The folder of a libdownwind.so for OpenFOAM's MPI. Unless one is given, it is built with the mpicc on the path.
FOAM_OWN_LIBRARY := $(TARGET)/openfoam-mpi/release
OPENFOAM_LIBRARY ?= $(FOAM_OWN_LIBRARY)
# Where the tests and the benchmark install OpenFOAM, once.
OPENFOAM_PREFIX ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/downwind/openfoam-2412

# conda-forge keeps the headers apart from $FOAM_SRC, and MPI in OpenFOAM's own prefix.
FOAM_HEADERS = $(firstword $(wildcard $(WM_PROJECT_DIR)/include/OpenFOAM-$(FOAM_API)/src) $(FOAM_SRC))
FOAM_MPI_PREFIX = $(or $(MPI_ARCH_PATH),$(WM_PROJECT_DIR))
FOAM_FLAGS = -std=c++17 -O2 -fPIC -Wall -Wextra -Werror -Iinclude -DNoRepository -DOPENFOAM=$(FOAM_API) \
  -DWM_$(WM_PRECISION_OPTION) -DWM_LABEL_SIZE=$(WM_LABEL_SIZE) -DMPICH_SKIP_MPICXX -DOMPI_SKIP_MPICXX \
  $(patsubst %,-isystem $(FOAM_HEADERS)/%/lnInclude,OpenFOAM OSspecific/POSIX meshTools surfMesh fileFormats) \
  -isystem $(FOAM_MPI_PREFIX)/include

.PHONY: openfoam-plugin openfoam-activated openfoam-library test-openfoam

openfoam-activated:
	@test -n "$(WM_PROJECT_DIR)" || { echo "Activate OpenFOAM first: see docs/openfoam.md." >&2; exit 1; }

# conda-forge's mpicc names a compiler that its OpenFOAM does not install.
openfoam-library: openfoam-activated
ifeq ($(OPENFOAM_LIBRARY),$(FOAM_OWN_LIBRARY))
	MPICH_CC=$(CC) $(MAKE) library TARGET=$(TARGET)/openfoam-mpi
endif

$(FOAM_BUILD)/%.o: plugins/openfoam/%.C $(wildcard plugins/openfoam/*.H include/*.h) | openfoam-activated
	@mkdir -p $(FOAM_BUILD)
	$(CXX) $(FOAM_FLAGS) -c $< -o $@

# An RPATH goes before LD_LIBRARY_PATH, which may hold a library for another MPI, and also serves that library's needs.
# Debian calls MPICH libmpich.so.12 and conda-forge libmpi.so.12. They share an ABI, so a link makes them one library.
# OpenFOAM unloads its plugins at the end, while threads of the library may still live: hence nodelete.
openfoam-plugin: openfoam-library $(FOAM_OBJECTS)
	rm -f $(FOAM_BUILD)/libmpich.so.12
	$(foreach mpich,$(wildcard $(FOAM_MPI_PREFIX)/lib/libmpi.so.12),ln -s $(mpich) $(FOAM_BUILD)/libmpich.so.12)
	$(CXX) -shared $(FOAM_OBJECTS) -o $(FOAM_PLUGIN) $(abspath $(OPENFOAM_LIBRARY))/libdownwind.so \
	  -L$(FOAM_MPI_PREFIX)/lib -lmpi -L$(FOAM_LIBBIN) -lmeshTools -lOpenFOAM -Wl,-z,nodelete,--disable-new-dtags \
	  -Wl,-rpath,$(abspath $(OPENFOAM_LIBRARY)):$(FOAM_BUILD):$(FOAM_MPI_PREFIX)/lib
	$(CC) -O2 -fPIC -Wall -Wextra -Werror -shared -DPLUGIN='"$(FOAM_PLUGIN)"' plugins/openfoam/preload.c -ldl -o $(FOAM_PRELOAD)

$(FOAM_BUILD)/libleakyCyclic.so: tests/openfoam/leakyCyclic.C | openfoam-activated
	@mkdir -p $(FOAM_BUILD)
	$(CXX) $(FOAM_FLAGS) -O0 -isystem $(FOAM_HEADERS)/finiteVolume/lnInclude -shared $< -o $@

# The test shares the library of test-mpich, unless it is given one.
FOAM_TESTED_LIBRARY := $(if $(filter $(FOAM_OWN_LIBRARY),$(OPENFOAM_LIBRARY)),$(TARGET)/mpich-test/release,$(OPENFOAM_LIBRARY))
# Runs make with that OpenFOAM activated.
FOAM_MAKE = python3 plugins/openfoam/tutorials.py $(OPENFOAM_PREFIX) $(MAKE)

test-openfoam: $(if $(filter $(FOAM_OWN_LIBRARY),$(OPENFOAM_LIBRARY)),test-mpich)
ifeq ($(wildcard $(OPENFOAM_PREFIX))$(shell command -v micromamba),)
	@echo "SKIPPED: the test of the OpenFOAM adapter needs micromamba, to install OpenFOAM."
else
	$(FOAM_MAKE) -j 2 $(FOAM_BUILD)/libleakyCyclic.so openfoam-plugin OPENFOAM_LIBRARY=$(FOAM_TESTED_LIBRARY)
	OPENFOAM_PREFIX=$(OPENFOAM_PREFIX) PLUGIN=$(FOAM_PLUGIN) WORK=$(FOAM_BUILD)/cases PYTHONPATH=plugins/openfoam \
	  python3 -B tests/openfoam/test_adapter.py -v $(ONLY)
endif

MORE_TESTS += test-openfoam
TEST_PACKAGES += m4
