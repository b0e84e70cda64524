# make test-elmer: the plugin inside an Elmer that is on the path. Debian has none.

MORE_TESTS += test-elmer
.PHONY: test-elmer

test-elmer: all
ifeq ($(and $(shell command -v ElmerSolver_mpi),$(WITH_MPI)),)
	@echo "SKIPPED: the test of the Elmer plugin needs MPI, and Elmer on the path."
else
	$(MAKE) -o all elmer-plugin
	rm -rf $(HOSTS)/elmer; mkdir -p $(HOSTS)/elmer
	cp $(ELMER_PLUGIN) $(HOSTS)/elmer
	cd $(HOSTS)/elmer && sh $(CURDIR)/tests/elmer/run.sh $(RUN)
endif
