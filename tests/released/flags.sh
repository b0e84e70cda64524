#!/bin/sh
# flags.sh DOWNWIND: the commands, flags and JSON keys of release 3df5952, on a dump that it wrote. It writes to the
# current folder.
set -eu
downwind=$1
dump=$(dirname "$0")/dump
files="$dump/A.mtx --rhs $dump/b.mtx --guess $dump/guess.mtx --coords $dump/coords.mtx --velocity $dump/velocity.mtx
  --fields $dump/fields.mtx --mass $dump/mass.mtx --block-size 2"

# The solution is 1, 2, ... 18.
check_solution() {
  awk 'NR > 2 && ($1 - (NR - 2)) ^ 2 < 1e-12 { right++ } END { exit right != 18 }' x.mtx
  rm x.mtx
}

has_keys() {
  for key; do grep -q "\"$key\":" out.json || { echo "no key \"$key\" in $PWD/out.json"; exit 1; }; done
}

"$downwind" solve "$dump" --output x.mtx > /dev/null
check_solution

for partition in metis rows lines; do
  # shellcheck disable=SC2086
  "$downwind" solve $files --options 'rtol=1e-12 pc=amg' --repeat 1 --partition $partition --output x.mtx --json > out.json
  check_solution
done
run_keys="status iterations residual setup_seconds solve_seconds bytes vector_bytes configuration"
# shellcheck disable=SC2086
has_keys runs $run_keys reasons levels operator_complexity rows entries ranks

"$downwind" inspect "$dump" > /dev/null
# shellcheck disable=SC2086
"$downwind" inspect $files --options pc=ilu --order rcm --pattern pattern.svg --lines lines.png --vtk lines.vtk --json > out.json
has_keys rows block_size nonzeros fixed_rows symmetric symmetric_pattern positive_diagonals negative_diagonals \
  zero_diagonals like_signs dominant_rows coupling anisotropy convection null_dimension condition order name lines \
  nodes_on_lines longest_line bandwidth lower_share auto

"$downwind" compare "$dump" --options rtol=1e-6 --try pc=ilu --partition rows --plot plot.svg --json > out.json
# shellcheck disable=SC2086
has_keys best settings setting options message $run_keys

"$downwind" demo --cells 8 --picture demo.png > /dev/null
"$downwind" options > options.md
"$downwind" --version > version.txt
for output in pattern.svg lines.png lines.vtk plot.svg demo.png options.md version.txt; do test -s $output; done
