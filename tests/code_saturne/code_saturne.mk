# make test-code-saturne: the plugin inside Debian's code_saturne 6.0. Its packages are too large to install for each run.

SATURNE_PREPROCESS ?= /usr/lib/code_saturne/cs_preprocess
SATURNE_WORK := $(HOSTS)/code_saturne
MORE_TESTS += test-code-saturne
.PHONY: test-code-saturne

test-code-saturne: all
ifeq ($(and $(wildcard $(SATURNE_PREPROCESS)),$(WITH_MPI)),)
	@echo "SKIPPED: the test of the code_saturne plugin needs MPI and Debian's package code-saturne."
else
	rm -rf $(SATURNE_WORK); mkdir -p $(SATURNE_WORK)/SRC
	cp plugins/code_saturne/*.[ch] tests/code_saturne/systems.c $(SATURNE_WORK)/SRC
	cd $(SATURNE_WORK) && code_saturne compile -s SRC -d . --libs='$(LINK)' \
	  --cflags='-Wall -Wextra -Werror -isystem /usr/include/code_saturne -I$(CURDIR)/include' > compile.log
	cd $(SATURNE_WORK) && sh $(CURDIR)/tests/code_saturne/run.sh $(SATURNE_PREPROCESS) $(RUN)
endif
