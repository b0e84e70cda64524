#!/bin/sh
# build.sh PLUGIN HYPRE_LIBRARY FLAGS...: compiles the plugin with $MPICC. The flags must find downwind.
# HYPRE_LIBRARY is the host's shared hypre, of which only the names are read. It may be "".
set -eu
sources=$(dirname "$0")
plugin=$1
hypre=$2
shift 2
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

: > "$work/symbols"
if [ -n "$hypre" ]; then nm -D --defined-only "$hypre" > "$work/symbols"; fi
awk '$2 == "T" { print $3 }' "$work/symbols" | awk -f "$sources/calls.awk" "$sources/calls.txt" - > "$work/calls.c"

mkdir -p "$(dirname "$plugin")"
flags="-std=gnu11 -Wall -Wextra -fPIC -fvisibility=hidden"
# The thousands of entry points only pass their arguments on, and optimising them would take most of the build.
${MPICC:-mpicc} $flags -O0 -I"$sources" -c "$work/calls.c" -o "$work/calls.o" "$@"
${MPICC:-mpicc} $flags -O3 -g -shared "$sources"/*.c "$work/calls.o" -o "$plugin" "$@" -ldl -lm \
  -Wl,-soname,libdownwind_hypre.so,-Bsymbolic-functions,-z,nodelete,-z,defs
