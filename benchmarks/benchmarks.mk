# make benchmark-openfoam, benchmark-hypre, benchmark-petsc, benchmark-short, benchmark-scaling   with ARGS='...': see benchmarks/README.md

BENCHMARKS := $(abspath $(TARGET))/benchmarks
BENCHMARK_PYTHON := $(BENCHMARKS)/python/bin/python
BENCHMARK_RUN := OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 PYTHONPATH=plugins/openfoam $(BENCHMARK_PYTHON) -B
BENCHMARK_FLAGS := -std=gnu99 -O2 -Wall -Wextra -Werror
HYPRE_FLAGS ?= -isystem /usr/include/hypre -lHYPRE

.PHONY: benchmark-openfoam benchmark-hypre benchmark-petsc benchmark-short benchmark-scaling

$(BENCHMARKS)/python/installed: benchmarks/requirements.txt
	python3 -m venv $(@D)
	$(BENCHMARK_PYTHON) -m pip install --quiet --disable-pip-version-check -r $<
	touch $@

$(BENCHMARKS)/hypre/stencil_solvers: benchmarks/stencil_solvers.c include/downwind.h | all
	@mkdir -p $(@D)
	$(MPICC) $(BENCHMARK_FLAGS) -Iinclude $< $(HYPRE_FLAGS) -L$(LIB) -Wl,-rpath,$(LIB) -ldownwind -lm -o $@

$(BENCHMARKS)/petsc/petsc_solver: benchmarks/petsc_solver.c
	@mkdir -p $(@D)
	$(MPICC) $(BENCHMARK_FLAGS) $< $$(pkg-config --cflags --libs petsc) -o $@

benchmark-openfoam: $(BENCHMARKS)/python/installed
	$(FOAM_MAKE) openfoam-plugin
	$(BENCHMARK_RUN) benchmarks/inside_openfoam.py $(BENCHMARKS)/openfoam --openfoam $(OPENFOAM_PREFIX) \
	  --plugin $(FOAM_PLUGIN) $(ARGS)

benchmark-hypre: $(BENCHMARKS)/hypre/stencil_solvers $(BENCHMARKS)/python/installed all
	$(BENCHMARK_RUN) benchmarks/against_hypre.py $(<D) --program $< $(ARGS)

benchmark-petsc: $(BENCHMARKS)/petsc/petsc_solver $(BENCHMARKS)/python/installed all
	$(BENCHMARK_RUN) benchmarks/against_petsc.py $(<D) --program $< --downwind $(LIB)/downwind $(ARGS)

$(BENCHMARKS)/scaling_mpi: benchmarks/scaling_mpi.c $(HEADERS) | all
	@mkdir -p $(@D)
	$(MPICC) $(BENCHMARK_FLAGS) -Iinclude $< $(HYPRE_FLAGS) $(LINK) -o $@

benchmark-scaling: $(BENCHMARKS)/scaling_mpi
	for ranks in $(or $(RANKS),8 27 64); do $(MPIRUN) -n $$ranks $< $(ARGS) || exit 1; done

$(BENCHMARKS)/short_solves: benchmarks/short_solves.c $(HEADERS) | all
	@mkdir -p $(@D)
	$(CC) $(BENCHMARK_FLAGS) -Iinclude $< $(LINK) -o $@

benchmark-short: $(BENCHMARKS)/short_solves
	for side in $(or $(ARGS),22 100); do $< $$side || exit 1; done
