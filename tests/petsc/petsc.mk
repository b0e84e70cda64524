# The PETSc adapter, with 32- and 64-bit indices. `make test-petsc-one` tries only the PETSc that `make petsc-plugin` finds.

TEST_PACKAGES += petsc-dev petsc64-dev
MORE_TESTS += test-petsc
PETSC_HOSTS = $(HOSTS)/$(PETSC_PACKAGE)
PETSC_TEST_FLAGS = -std=gnu11 -O1 -g -Wall -Wextra -Werror $(PETSC_CFLAGS)
.PHONY: test-petsc test-petsc-one

test-petsc: all
	$(MAKE) -o all test-petsc-one CFLAGS=-Werror PETSC_PACKAGE=petsc
	$(MAKE) -o all test-petsc-one CFLAGS=-Werror PETSC_PACKAGE=petsc64 PETSC_PLUGIN=$(HOSTS)/petsc64/libdownwind_petsc.so

test-petsc-one: petsc-plugin
	mkdir -p $(PETSC_HOSTS)
	$(MPICC) $(PETSC_TEST_FLAGS) tests/petsc/linear.c $(PETSC_LIBS) -lm -o $(PETSC_HOSTS)/linear
	$(MPICC) $(PETSC_TEST_FLAGS) tests/petsc/structure.c $(PETSC_LIBS) -lm -o $(PETSC_HOSTS)/structure
	$(MPICC) $(PETSC_TEST_FLAGS) -Iplugins/petsc tests/petsc/nonlinear.c $(PETSC_PLUGIN) $(PETSC_LIBS) -o $(PETSC_HOSTS)/nonlinear
	for ranks in $(or $(RANKS),1 3); do \
	  $(RUN) -n $$ranks $(PETSC_HOSTS)/linear -dll_append $(PETSC_PLUGIN) -malloc_debug && \
	  $(RUN) -n $$ranks $(PETSC_HOSTS)/structure -dll_append $(PETSC_PLUGIN) -malloc_debug && \
	  $(RUN) -n $$ranks $(PETSC_HOSTS)/nonlinear || exit 1; done
