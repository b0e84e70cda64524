# The hypre plugin. The hosts are built once, against Debian's hypre, and run with and without the plugin.

TEST_PACKAGES += libhypre-dev libhypre64-dev libhypre64m-dev
MORE_TESTS += test-hypre
HYPRE_HOSTS = $(HOSTS)/hypre
HYPRE_HOST_FLAGS = -std=gnu11 -O1 -g -Wall -Wextra -Werror
.PHONY: test-hypre

test-hypre: all
	$(MAKE) -o all hypre-plugin CFLAGS=-Werror
	$(MAKE) -o all hypre-plugin CFLAGS=-Werror HYPRE_LIBRARY= HYPRE_PLUGIN=$(HYPRE_HOSTS)/alone/libdownwind_hypre.so
	for host in struct ij misuse; do \
	  $(MPICC) $(HYPRE_HOST_FLAGS) -isystem /usr/include/hypre tests/hypre/$$host.c -lHYPRE -lm -o $(HYPRE_HOSTS)/$$host || exit 1; done
	for wide in 64 64m; do \
	  $(MPICC) $(HYPRE_HOST_FLAGS) -isystem /usr/include/hypre$$wide tests/hypre/misuse.c -lHYPRE$$wide \
	    -o $(HYPRE_HOSTS)/misuse_$$wide || exit 1; done
	mpicc.mpich $(HYPRE_HOST_FLAGS) -isystem /usr/include/hypre tests/hypre/misuse.c $(HYPRE_PLUGIN) \
	  -Wl,-rpath,$(dir $(HYPRE_PLUGIN)) -o $(HYPRE_HOSTS)/misuse_mpich
	$(CC) $(HYPRE_HOST_FLAGS) -fPIC -shared tests/hypre/single.c -o $(HYPRE_HOSTS)/single.so
	$(MPIFC) $(F_FLAGS) -c tests/hypre/host.f90 -o $(HYPRE_HOSTS)/fortran.o
	$(MPIFC) $(HYPRE_HOSTS)/fortran.o -lHYPRE -o $(HYPRE_HOSTS)/fortran
	$(MPIFC) $(HYPRE_HOSTS)/fortran.o $(HYPRE_PLUGIN) -Wl,-rpath,$(dir $(HYPRE_PLUGIN)) -o $(HYPRE_HOSTS)/fortran_relinked
	RUN="$(RUN)" sh tests/hypre/run.sh $(HYPRE_HOSTS) $(HYPRE_PLUGIN)
