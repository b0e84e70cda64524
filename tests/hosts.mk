# The tests, and the example hosts that they run.

HOSTS := $(abspath $(TARGET))/hosts
MPIFC ?= mpifort
MPIRUN ?= mpirun --oversubscribe
RUN := timeout 600 $(MPIRUN)
export OMPI_ALLOW_RUN_AS_ROOT = 1
export OMPI_ALLOW_RUN_AS_ROOT_CONFIRM = 1

C_FLAGS := -std=c99 -O2 -g -Wall -Wextra -pedantic -Werror -Iinclude
F_FLAGS := -std=f2008 -O2 -g -Wall -Wextra -Werror -fcheck=all,no-array-temps -ffpe-trap=invalid,zero,overflow -J$(HOSTS)
LINK := -L$(LIB) -Wl,-rpath,$(LIB) -ldownwind -lm -pthread
HEADERS := include/downwind.h include/downwind_mpi.h tests/c/check.h tests/c/usage.h
MODULES := $(HOSTS)/downwind.o $(HOSTS)/downwind_alya.o $(HOSTS)/finite_elements.o
vpath %.c examples tests/c
vpath %.f90 examples tests/fortran fortran

.PHONY: test-rust test-hosts test-manual test-process test-mpi test-mpich published
.SECONDARY: $(MODULES)

$(HOSTS):
	mkdir -p $@
$(HOSTS)/%.o: %.f90 | $(HOSTS)
	$(FC) $(F_FLAGS) -c $< -o $@
$(HOSTS)/downwind_alya.o: $(HOSTS)/downwind.o
$(HOSTS)/%: %.f90 $(MODULES) | all
	$(if $(findstring _mpi,$@),$(MPIFC),$(FC)) $(F_FLAGS) $^ $(LINK) -o $@
$(HOSTS)/%: %.c $(HEADERS) | all $(HOSTS)
	$(if $(findstring _mpi,$@)$(findstring parallel,$@),$(MPICC),$(CC)) $(C_FLAGS) $< $(LINK) -o $@
$(HOSTS)/cavity_mpi: cavity.c $(HEADERS) | all $(HOSTS)
	$(MPICC) $(C_FLAGS) -DWITH_MPI $< $(LINK) -o $@
$(HOSTS)/matrix_free_fortran: matrix_free.f90 $(MODULES) | all
	$(FC) $(F_FLAGS) $^ $(LINK) -o $@
$(HOSTS)/matrix_free_c: matrix_free.c $(HEADERS) | all $(HOSTS)
	$(CC) $(C_FLAGS) $< $(LINK) -o $@
$(HOSTS)/foreign_mpi: foreign_mpi.c $(HEADERS) | all $(HOSTS)
	mpicc.mpich $(C_FLAGS) $< $(LINK) -o $@

test-rust:
	$(CARGO) test $(FLAGS)

# Every C and Fortran block of the README and the manual is a whole program.
test-manual: all $(MODULES)
	rm -rf $(HOSTS)/manual; mkdir $(HOSTS)/manual
	awk -v folder=$(HOSTS)/manual -f tests/manual.awk README.md docs/*.md
	for block in $(HOSTS)/manual/*.c; do $(CC) $(C_FLAGS) $$block $(LINK) -o $$block.out && $$block.out || exit 1; done
	for block in $(HOSTS)/manual/*.f90; do $(FC) $(F_FLAGS) $$block $(MODULES) $(LINK) -o $$block.out && $$block.out || exit 1; done

# The library as a guest in the host's process. glibc counts its cache of freed blocks as memory in use, so that is off.
test-process: export GLIBC_TUNABLES = glibc.malloc.tcache_count=0
test-process: all $(addprefix $(HOSTS)/,process process_mpi foreign_mpi)
	$(HOSTS)/process
	$(RUN) -n 2 $(HOSTS)/process_mpi --rounds
	for run in 1 2; do $(RUN) -n 3 $(HOSTS)/process_mpi > $(HOSTS)/$$run.bits || exit 1; done
	test -s $(HOSTS)/1.bits && cmp $(HOSTS)/1.bits $(HOSTS)/2.bits
	timeout 600 mpirun.mpich -n 2 $(HOSTS)/foreign_mpi

test-hosts: all test-manual $(addprefix $(HOSTS)/,serial handles minimal rotating_flow boundary_layer mora cavity galerkin \
  matrix_free_c matrix_free_fortran spectral_transport)
	nm -D --defined-only $(LIB)/libdownwind.so | awk '{ print $$3 }' | LC_ALL=C sort | diff tests/c/symbols.txt -
	sed -n "s/.*bind(c, name='\(dw_[a-z0-9_]*\)').*/\1/p" fortran/downwind.f90 | LC_ALL=C sort | diff tests/c/symbols.txt -
	$(CXX) -Wall -Wextra -pedantic -Werror -fsyntax-only -x c++ include/downwind.h
	for host in serial matrix_free_c; do $(HOSTS)/$$host && \
	  valgrind -q --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=definite,indirect --show-leak-kinds=definite,indirect \
	  $(HOSTS)/$$host --valgrind || exit 1; done
	for host in handles minimal rotating_flow boundary_layer galerkin matrix_free_fortran; do $(HOSTS)/$$host || exit 1; done
	$(HOSTS)/mora 20
	$(HOSTS)/spectral_transport 1
	$(HOSTS)/cavity cells=32 expect=-0.2109
	$(LIB)/downwind demo --cells 100

# Two files must agree, word for word, to the tolerance $(3).
SAME = paste $(1) $(2) | awk '{ for (k = 1; k <= NF / 2; k++) if (($$k - $$(k + NF / 2)) ^ 2 > $(3) ^ 2) exit 1 } END { if (NR < 50) exit 1 }'

test-mpi: all test-process $(addprefix $(HOSTS)/,parallel volumes_mpi alya_heat_mpi cavity cavity_mpi matrix_free_mpi \
  spectral_flow_mpi communicators_mpi)
	for ranks in 1 2 3 4 8; do $(RUN) -n $$ranks $(HOSTS)/parallel || exit 1; done
	for ranks in 1 3; do $(RUN) -n $$ranks $(HOSTS)/volumes_mpi || exit 1; done
	$(RUN) -n 5 $(HOSTS)/alya_heat_mpi
	$(RUN) -n 2 $(HOSTS)/communicators_mpi
	for ranks in 1 2 3 4; do $(RUN) -n $$ranks $(HOSTS)/matrix_free_mpi || exit 1; done
	$(RUN) -n 5 $(HOSTS)/spectral_flow_mpi flow=cavity degree=6 elements=2 most-iterations=48
	$(RUN) -n 3 $(HOSTS)/spectral_flow_mpi flow=kovasznay degree=6 stretch=0.3 most-iterations=46 most-error=1e-5
	$(RUN) -n 4 $(HOSTS)/spectral_flow_mpi flow=step re=10 degree=4 stretch=0.3 most-iterations=18 most-error=1e-6
	for grid in 'cells=16' 'cells=8 dim=3'; do \
	  $(HOSTS)/cavity $$grid vtk=$(HOSTS)/1.vtk && $(RUN) -n 4 $(HOSTS)/cavity_mpi $$grid vtk=$(HOSTS)/4.vtk && \
	  $(call SAME,$(HOSTS)/1.vtk,$(HOSTS)/4.vtk,1e-5) || exit 1; done
	awk 'BEGIN { print 400, 400, 1160; for (i = 1; i <= 400; i++) { print i, i, 3 + i % 7; \
	  if (i % 20) print i, i + 1, -1; if (i > 20) print i, i - 20, -1.5 } }' > $(HOSTS)/A.mtx
	seq 400 > $(HOSTS)/b.mtx
	$(LIB)/downwind solve $(HOSTS)/A.mtx --rhs $(HOSTS)/b.mtx --options method=direct --output $(HOSTS)/1.mtx
	for partition in metis rows lines; do \
	  $(RUN) -n 3 $(LIB)/downwind solve $(HOSTS)/A.mtx --rhs $(HOSTS)/b.mtx --partition $$partition \
	    --options 'rtol=1e-12 pc=msip grid=[20,20]' --output $(HOSTS)/3.mtx --json && \
	  $(call SAME,$(HOSTS)/1.mtx,$(HOSTS)/3.mtx,1e-7) || exit 1; done
	rm -rf $(HOSTS)/dumps
	$(RUN) -n 3 $(LIB)/downwind solve $(HOSTS)/A.mtx --rhs $(HOSTS)/b.mtx --partition rows --options 'rtol=1e-12 dump=$(HOSTS)/dumps'
	$(RUN) -n 2 $(LIB)/downwind solve $(HOSTS)/dumps/system-0001 --output $(HOSTS)/3.mtx
	$(call SAME,$(HOSTS)/1.mtx,$(HOSTS)/3.mtx,1e-7)
	DOWNWIND_OPTIONS='name=heat dump=$(HOSTS)/dumps' $(RUN) -n 5 $(HOSTS)/alya_heat_mpi
	$(LIB)/downwind solve $(HOSTS)/dumps/heat-0001

# MPICH spins while it waits, so it gets fewer ranks. It has a build of its own.
test-mpich:
ifeq ($(MPICC),mpicc.mpich)
	$(MAKE) $(HOSTS)/parallel
	for ranks in $(or $(RANKS),1 2); do timeout 900 mpirun.mpich -n $$ranks $(HOSTS)/parallel || exit 1; done
else
	CARGO_PROFILE_RELEASE_OPT_LEVEL=1 $(MAKE) test-mpich MPICC=mpicc.mpich TARGET=$(TARGET)/mpich-test \
	  PARTS='--lib --no-default-features'
endif

# The figures of docs/published.md. The bounds on spectral flows are 1.3 times Lott's iterations, and 10 times his errors.
published: all $(addprefix $(HOSTS)/,rotating_flow boundary_layer mora cavity spectral_transport spectral_flow_mpi \
  element_cost)
	for host in rotating_flow boundary_layer mora; do $(HOSTS)/$$host || exit 1; done
	$(HOSTS)/cavity cells=128 re=100 probe=0.4531 expect=-0.2109
	$(HOSTS)/cavity cells=128 re=1000 probe=0.1719 expect=-0.3829
	$(HOSTS)/cavity cells=512 outer=100 pressure='pc=amg'
	$(HOSTS)/cavity cells=512 outer=100 pressure='method=bicgstab pc=msip'
	for row in 10:39 100:54 500:74 1000:124; do \
	  $(RUN) -n 1 $(HOSTS)/spectral_flow_mpi flow=cavity re=$${row%:*} most-iterations=$${row#*:} || exit 1; done
	for row in '4 54 6.8e-3' '6 45 3.6e-5' '8 35 1.1e-8' '10 31 2e-11' '12 31 3.1e-14 tolerance=3e-15'; do set -- $$row; \
	  $(RUN) -n 1 $(HOSTS)/spectral_flow_mpi flow=kovasznay degree=$$1 most-iterations=$$2 most-error=$$3 $$4 || exit 1; done
	for re in 10 100 200; do $(RUN) -n 1 $(HOSTS)/spectral_flow_mpi flow=step re=$$re most-error=1e-4 || exit 1; done
	$(HOSTS)/spectral_transport
	$(HOSTS)/element_cost
