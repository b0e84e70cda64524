#!/bin/sh
# hosts.sh PREFIX: builds and runs hosts against an installed library, in each of the ways of docs/install.md.
# shellcheck disable=SC2046
set -eu
prefix=$1
mkdir "$prefix.hosts"
cp examples/minimal.c examples/finite_elements.f90 examples/alya_heat_mpi.f90 tests/released/host.f90 \
  tests/install/CMakeLists.txt tests/install/mathematics.c tests/petsc/nonlinear.c "$prefix.hosts"
cd "$prefix.hosts"
export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"

"$prefix/bin/downwind" demo --cells 8 > demo.log

$CC minimal.c $(pkg-config --cflags --libs downwind) -lm -o minimal
LD_LIBRARY_PATH=$prefix/lib ./minimal > minimal.log

$FC "$(pkg-config --variable=fortran downwind)" "$prefix/share/downwind/downwind_alya.f90" host.f90 \
  $(pkg-config --libs downwind) -Wl,-rpath,"$(pkg-config --variable=libdir downwind)" -o host
./host

cmake -B build -DCMAKE_PREFIX_PATH="$prefix" > cmake.log
cmake --build build > build.log
$RUN -n 3 build/host

if pkg-config --exists petsc; then
  mpicc -O2 -fPIC -shared "$prefix"/share/downwind/petsc/*.c $(pkg-config --cflags --libs downwind petsc) \
    -Wl,-rpath,"$prefix/lib,-z,nodelete" -o libdownwind_petsc.so
  mpicc nonlinear.c -I"$prefix/share/downwind/petsc" "$PWD/libdownwind_petsc.so" $(pkg-config --cflags --libs petsc) -o nonlinear
  ./nonlinear
fi

sh "$prefix/share/downwind/hypre/build.sh" ./libdownwind_hypre.so "" $(pkg-config --cflags --libs downwind)

globals=$(readelf -sW "$prefix/lib/libdownwind.a" | awk '$5 ~ /GLOBAL|WEAK|UNIQUE/ && $7 != "UND" { print $8 }' | sort)
[ "$globals" = "$(nm -D --defined-only "$prefix/lib/libdownwind.so" | awk '/ dw_/ { print $3 }' | sort)" ]

$CC -fno-builtin -DWITH_LIBRARY mathematics.c -o with \
  $(pkg-config --static --cflags --libs downwind | sed 's/-ldownwind/-l:libdownwind.a/')
$CC -fno-builtin mathematics.c -lm -o without
./with > with.txt
./without > without.txt
cmp with.txt without.txt
