#!/bin/sh
# run.sh FOLDER PLUGIN: runs the hosts that tests/hypre/hypre.mk has built in FOLDER, under $RUN.
set -eu
cd "$1"
plugin=$2
export DOWNWIND_HYPRE_SUMMARY=1

# expect passes|fails PATTERN COMMAND...
expect() {
  wanted=$1 pattern=$2
  shift 2
  if "$@" > output 2>&1; then outcome=passes; else outcome=fails; fi
  if [ $outcome = "$wanted" ] && { [ -z "$pattern" ] || grep -Eq "$pattern" output; }; then return; fi
  cat output
  echo "$* $outcome; expected: it $wanted, and prints '$pattern'"
  exit 1
}

preload="env LD_PRELOAD=$plugin"
for ranks in 1 3; do
  for host in struct ij fortran; do expect passes '' $RUN -n $ranks ./$host; done
  # New solvers and unchanged values cost no pattern and no update.
  expect passes '^  15 patterns, 14 updates' $RUN -n $ranks $preload ./struct
  expect passes '^  3 patterns, 2 updates' $RUN -n $ranks $preload ./ij idle
  expect passes 'ignored HYPRE_BoomerAMGSetStrongThreshold' $RUN -n $ranks $preload ./fortran
done
expect passes '^  4 solves, 1 not converged' $RUN -n 2 ./fortran_relinked

expect passes 'in HYPRE_ParCSRPCGSolve: .*overrides the host' $RUN -n 1 $preload ./fortran
expect passes 'gmresr' $RUN -n 1 $preload DOWNWIND_OPTIONS=method=gmresr ./fortran
expect fails 'in HYPRE_ParCSRPCGSolve: .*nonsense' $RUN -n 1 $preload DOWNWIND_OPTIONS_IJ=pc=nonsense ./fortran

expect passes '' $RUN -n 1 $preload ./misuse
expect fails 'in HYPRE_SStructGridCreate: .*does not serve' $RUN -n 1 $preload ./misuse sstruct
expect fails 'in HYPRE_IJMatrixCreate: .*only square' $RUN -n 1 $preload ./misuse rectangle
expect fails 'two boxes of the grid hold cell \(5, 0, 0\)' $RUN -n 1 $preload ./misuse overlap
expect fails 'in HYPRE_IJMatrixAssemble: argument 1 is no live handle' $RUN -n 1 $preload ./misuse type
expect fails 'column 10 is outside 0 to 9' $RUN -n 1 $preload ./misuse column
expect fails 'may call HYPRE_SStructGridCreate' $RUN -n 1 env LD_PRELOAD=alone/libdownwind_hypre.so ./misuse
expect fails 'HYPRE_Int of 8 bytes' $RUN -n 1 $preload ./misuse_64
expect fails 'HYPRE_BigInt of 8 bytes' $RUN -n 1 $preload ./misuse_64m
expect fails 'HYPRE_Real of 4 bytes' $RUN -n 1 $preload:./single.so ./misuse
expect fails "the host's MPI is not the plugin's" timeout 600 mpirun.mpich -n 1 ./misuse_mpich
echo "The hypre plugin has passed."
