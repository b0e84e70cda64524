# make            builds the library and the command line, with MPI if MPICC is found
# make demo       solves a built-in flow
# make test       installs missing Debian packages, and runs every test
# make install    into DESTDIR and PREFIX
# make lint, generated, bench, published: see docs/architecture.md

MPICC ?= mpicc
PREFIX ?= /usr/local
CARGO ?= cargo
FC := $(if $(filter default,$(origin FC)),gfortran,$(FC))

# The `mpi` crate is not rebuilt for another MPICC, so each gets a target folder of its own.
TARGET ?= target$(if $(filter-out mpicc,$(MPICC)),/$(notdir $(MPICC)))
HAS_MPI := $(shell command -v $(MPICC))
# Its bindings are generated with libclang.
HAS_CLANG := $(or $(LIBCLANG_PATH),$(wildcard /usr/lib*/libclang*.so* /usr/lib/*/libclang*.so* /usr/lib/llvm*/lib/libclang*.so*))
FLAGS := --release --target-dir $(TARGET) $(if $(and $(HAS_MPI),$(HAS_CLANG)),--features mpi)
LIB := $(abspath $(TARGET))/release
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
export MPICC

.PHONY: all demo test lint generated bench install

all:
	$(if $(HAS_MPI),$(if $(HAS_CLANG),,@echo "Building without MPI: it needs libclang (Debian: libclang-dev)."))
	$(CARGO) build $(FLAGS) $(PARTS)

demo: all
	@$(LIB)/downwind demo --picture $(TARGET)/demo.png

# An included file adds its own tests to MORE_TESTS.
# New packages change what the later steps find, so each is a run of its own. Building the tests along with the
# library saves compiling that twice.
test:
	@sh tests/packages.sh
	$(MAKE) PARTS='--lib --bins --tests' all test-rust test-hosts test-mpi test-install
	$(MAKE) -o all test-mpich $(MORE_TESTS)

lint:
	$(CARGO) fmt --check
	$(CARGO) clippy --target-dir $(TARGET) --all-targets -- -D warnings
	$(CARGO) clippy --target-dir $(TARGET) --all-targets --features mpi -- -D warnings
	$(CARGO) fmt --check --manifest-path fuzz/Cargo.toml
	@# Nothing is linked, so libFuzzer need not be built.
	CUSTOM_LIBFUZZER_PATH=/none/libnone.a $(CARGO) clippy --target-dir $(TARGET) --manifest-path fuzz/Cargo.toml -- -D warnings

generated:
	DOWNWIND_WRITE_GENERATED=1 $(CARGO) test $(FLAGS) --test rust generated

bench:
	$(CARGO) test $(FLAGS) --lib kernel_benchmark -- --ignored --nocapture --test-threads 1

ROOT := $(DESTDIR)$(PREFIX)
FILL := sed 's|@PREFIX@|$(PREFIX)|; s|@VERSION@|$(VERSION)|'

install: all
	install -d $(ROOT)/bin $(ROOT)/include $(ROOT)/lib/pkgconfig $(ROOT)/lib/cmake/downwind $(ROOT)/share/downwind
	install $(LIB)/downwind $(ROOT)/bin
	install $(LIB)/libdownwind.so $(ROOT)/lib/libdownwind.so.$(VERSION)
	ln -sf libdownwind.so.$(VERSION) $(ROOT)/lib/libdownwind.so.0
	ln -sf libdownwind.so.0 $(ROOT)/lib/libdownwind.so
	install -m 644 $(LIB)/libdownwind.a $(ROOT)/lib
	install -m 644 include/*.h $(ROOT)/include
	install -m 644 fortran/*.f90 $(ROOT)/share/downwind
	install -m 644 packaging/downwind-config.cmake $(ROOT)/lib/cmake/downwind
	$(FILL) packaging/downwind-config-version.cmake.in > $(ROOT)/lib/cmake/downwind/downwind-config-version.cmake
	$(FILL) packaging/downwind.pc.in > $(ROOT)/lib/pkgconfig/downwind.pc

include tests/hosts.mk $(wildcard tests/*/*.mk plugins/*/*.mk benchmarks/*.mk)
