#!/bin/sh
# flags.sh DOWNWIND: what release 567b6c4 added to the command line. It writes to the current folder.
set -eu
downwind=$1
dump=$(dirname "$0")/../dump

"$downwind" solve "$dump" --options pc=amg --json > out.json
grep -q '"kind":"given"' out.json
grep -q '"solver":""' out.json

# The mesh comes from the dump.
"$downwind" inspect "$dump" --lines of-dump.svg --vtk of-dump.vtk > /dev/null
test -s of-dump.svg
test -s of-dump.vtk

# A PETSc file that holds the matrix (2), and after it the right-hand side (6).
printf '\0\22\173\120\0\0\0\1\0\0\0\1\0\0\0\1\0\0\0\1\0\0\0\0\100\0\0\0\0\0\0\0' > system.petsc
printf '\0\22\173\116\0\0\0\1\100\30\0\0\0\0\0\0' >> system.petsc
"$downwind" solve system.petsc --output x.mtx > /dev/null
awk 'NR == 3 && ($1 - 3) ^ 2 < 1e-12 { right = 1 } END { exit !right }' x.mtx

# A restart in place, with the solution 1.
printf '%%%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 2\n' > two.mtx
"$downwind" solve two.mtx --guess x.mtx --output x.mtx > /dev/null
awk 'NR == 3 && ($1 - 1) ^ 2 < 1e-12 { right = 1 } END { exit !right }' x.mtx
