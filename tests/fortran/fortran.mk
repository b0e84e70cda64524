# The Fortran modules under each compiler. gfortran passes sections in one way when it optimises, and in another when not.

FLANG ?= flang-new-19
TEST_PACKAGES += flang-19
MORE_TESTS += test-fortran
FORTRAN_TESTS := arguments shapes reentry single time_loop
FORTRAN_MPI_TESTS := master_mpi hexahedra_mpi
.PHONY: test-fortran test-fortran-with

GFORTRAN_CHECKED = $(FC) $(filter-out -J% -O%,$(F_FLAGS))

test-fortran: all
	$(MAKE) -o all test-fortran-with WITH=gfortran-O2 COMPILE='$(GFORTRAN_CHECKED) -O2' OPENMP=-fopenmp
	$(MAKE) -o all test-fortran-with WITH=gfortran-O0 COMPILE='$(GFORTRAN_CHECKED) -O0' OPENMP=-fopenmp
	$(MAKE) -o all test-fortran-with WITH=flang COMPILE='$(FLANG) -Werror -O1' ALSO='handles matrix_free'

ifdef WITH
FOLDER := $(HOSTS)/$(WITH)
SUPPORT := $(addprefix $(FOLDER)/,downwind.o downwind_alya.o checks.o world.o)

# Each compiler writes its .mod files where it runs.
$(SUPPORT): $(FOLDER)/%.o: %.f90
	mkdir -p $(FOLDER)
	cd $(FOLDER) && $(COMPILE) -c $(abspath $<)
$(FOLDER)/downwind_alya.o $(FOLDER)/checks.o: $(FOLDER)/downwind.o
$(FOLDER)/world_c.o: tests/fortran/world.c | $(SUPPORT)
	$(MPICC) $(C_FLAGS) -c $< -o $@
$(addprefix $(FOLDER)/,$(FORTRAN_TESTS) $(ALSO)): $(FOLDER)/%: %.f90 $(SUPPORT)
	cd $(FOLDER) && $(COMPILE) $(if $(filter reentry,$*),$(OPENMP)) $(abspath $^) $(LINK) -o $@
$(addprefix $(FOLDER)/,$(FORTRAN_MPI_TESTS)): $(FOLDER)/%: %.f90 $(SUPPORT) $(FOLDER)/world_c.o
	cd $(FOLDER) && $(COMPILE) $(abspath $^) $(LINK) $$($(MPICC) -showme:link) -o $@

test-fortran-with: $(addprefix $(FOLDER)/,$(FORTRAN_TESTS) $(ALSO) $(FORTRAN_MPI_TESTS))
	for test in $(FORTRAN_TESTS) $(ALSO); do $(FOLDER)/$$test || exit 1; done
	$(RUN) -n 3 $(FOLDER)/master_mpi
	for ranks in 1 4; do $(RUN) -n $$ranks $(FOLDER)/hexahedra_mpi || exit 1; done
endif
