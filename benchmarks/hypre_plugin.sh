#!/bin/sh
# hypre_plugin.sh HOST PLUGIN [SIDE [STEPS [SOLVER...]]]: times hypre_host with hypre and with the plugin, as a table.
# The two run in turn, and each time is the best of three.
set -eu
host=$1 plugin=$2 side=${3:-64} steps=${4:-3}
shift $(($# < 4 ? $# : 4))

best() { printf '%s' "$1" | sort -n | head -n 1; }

echo "| Solver | Density ratio | Steps | hypre, s | Its iterations | Plugin, s | Its iterations | Speed-up |"
echo "|---|--:|--:|--:|--:|--:|--:|--:|"
for solver in ${*:-smg pfmg pcg-pfmg amg pcg-amg}; do
  for run in "1 1" "10 $steps"; do
    ratio=${run% *} count=${run#* } theirs='' ours=''
    for _ in 1 2 3; do
      theirs="$theirs$("$host" "$solver" "$side" "$count" "$ratio")
"
      ours="$ours$(LD_PRELOAD=$plugin "$host" "$solver" "$side" "$count" "$ratio")
"
    done
    echo "$solver $run $(best "$theirs") $(best "$ours")" |
      awk '{ printf "| `%s` | %s | %s | %.2f | %s | %.2f | %s | %.1f |\n", $1, $2, $3, $4, $5, $6, $7, $4 / $6 }'
  done
done
