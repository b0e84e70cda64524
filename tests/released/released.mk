# Holds today's library to the interface of release 0.1.0. Everything beside this file was written against that release,
# or by it, so a failure here is mended in the library. host.rs runs with the Rust tests.

RELEASED := $(HOSTS)/released
RELEASE_COMMIT := 3df5952
MORE_TESTS += test-released
.PHONY: test-released

# The C programs find the release's header beside them. Declaring that header's names again after today's shows any
# that has changed its type or value. The release's Fortran modules come from git, where the history is at hand.
test-released: all $(MODULES)
	rm -rf $(RELEASED); mkdir $(RELEASED)
	! nm -D --defined-only $(LIB)/libdownwind.so | awk '{ print $$3 }' | grep -vxFf - tests/released/symbols.txt
	sed '/^typedef struct dw_block {/,/^}/d; s/DOWNWIND_H/RELEASED_H/' tests/released/downwind.h | \
	  $(CC) -std=c11 -Werror -fsyntax-only -include include/downwind.h -x c -
	for host in host options; do $(CC) $(C_FLAGS) tests/released/$$host.c $(LINK) -o $(RELEASED)/$$host || exit 1; done
	$(RELEASED)/host
	$(RELEASED)/options < tests/released/options.txt
	$(FC) $(F_FLAGS) tests/released/host.f90 $(MODULES) $(LINK) -o $(RELEASED)/fortran
	$(RELEASED)/fortran
	if git show $(RELEASE_COMMIT):fortran/downwind.f90 $(RELEASE_COMMIT):fortran/downwind_alya.f90 > $(RELEASED)/old.f90; \
	then cd $(RELEASED) && $(FC) old.f90 $(CURDIR)/tests/released/host.f90 $(LINK) -o old && ./old; \
	else echo "Skipped: the release's own Fortran modules."; fi
	cd $(RELEASED) && sh $(CURDIR)/tests/released/flags.sh $(LIB)/downwind
