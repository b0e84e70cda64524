# Holds today's library to the interface of every release. The files beside this one were written against release 3df5952,
# or by it. A folder holds only what a later release added. So a failure here is mended in the library. Each host.rs runs
# with the Rust tests.

RELEASED := $(HOSTS)/released
RELEASES := 3df5952 567b6c4
MORE_TESTS += test-released
.PHONY: test-released

test-released: $(addprefix test-released-,$(RELEASES))

test-released-%: FILES = $(CURDIR)/tests/released$(if $(filter-out $(firstword $(RELEASES)),$*),/$*)

# A C host finds its release's header beside it. Declaring that header's names again after today's shows any that has
# changed its type or value. The release's Fortran modules come from git, where the history is at hand.
test-released-%: all $(MODULES) $(HOSTS)/released_options
	rm -rf $(RELEASED)/$*; mkdir -p $(RELEASED)/$*
	! nm -D --defined-only $(LIB)/libdownwind.so | awk '{ print $$3 }' | grep -vxFf - $(FILES)/symbols.txt
	sed '/^typedef struct dw_block {/,/^}/d; /^#include "/d; s/DOWNWIND_H/RELEASED_H/' $(FILES)/downwind.h | \
	  $(CC) -std=c11 -Werror -fsyntax-only -include include/downwind.h -x c -
	$(CC) $(C_FLAGS) $(FILES)/host.c $(LINK) -o $(RELEASED)/$*/host
	$(RELEASED)/$*/host
	$(HOSTS)/released_options < $(FILES)/options.txt
	$(FC) $(F_FLAGS) $(FILES)/host.f90 $(MODULES) $(LINK) -o $(RELEASED)/$*/fortran
	$(RELEASED)/$*/fortran
	if git show $*:fortran/downwind.f90 $*:fortran/downwind_alya.f90 > $(RELEASED)/$*/old.f90; \
	then cd $(RELEASED)/$* && $(FC) old.f90 $(FILES)/host.f90 $(LINK) -o old && ./old; \
	else echo "Skipped: the release's own Fortran modules."; fi
	cd $(RELEASED)/$* && sh $(FILES)/flags.sh $(LIB)/downwind

$(HOSTS)/released_options: tests/released/options.c | all $(HOSTS)
	$(CC) $(C_FLAGS) $< $(LINK) -o $@
