.PHONY: test-install

# As a user would: in an empty folder outside the checkout, against an installed prefix.
test-install: all
	set -e; folder=$$(mktemp -d); trap 'rm -rf $$folder' EXIT; \
	$(MAKE) install PREFIX=$$folder/prefix; \
	cp examples/minimal.c examples/finite_elements.f90 examples/alya_heat_mpi.f90 tests/install/CMakeLists.txt $$folder; \
	cd $$folder; \
	$(CC) minimal.c $$(PKG_CONFIG_PATH=prefix/lib/pkgconfig pkg-config --cflags --libs downwind) -lm -o minimal; \
	LD_LIBRARY_PATH=prefix/lib ./minimal; \
	cmake -B build -DCMAKE_PREFIX_PATH=$$folder/prefix > cmake.log; cmake --build build; \
	$(RUN) -n 3 build/host
