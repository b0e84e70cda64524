# make benchmark-hypre-plugin ARGS='SIDE STEPS SOLVER...', and make hypre-timer: see docs/hypre.md

.PHONY: benchmark-hypre-plugin hypre-timer

benchmark-hypre-plugin: hypre-plugin
	mkdir -p $(BENCHMARKS)
	$(MPICC) $(BENCHMARK_FLAGS) benchmarks/hypre_host.c $(HYPRE_FLAGS) -lm -o $(BENCHMARKS)/hypre_host
	sh benchmarks/hypre_plugin.sh $(BENCHMARKS)/hypre_host $(HYPRE_PLUGIN) $(ARGS)

hypre-timer:
	mkdir -p $(BENCHMARKS)
	$(CC) $(BENCHMARK_FLAGS) -fPIC -shared benchmarks/hypre_timer.c -ldl -o $(BENCHMARKS)/hypre_timer.so
