#!/bin/sh
# single_kernels.sh COMPILER...: no kernel compiles with an array in single precision. It runs where the modules are.
set -eu

host() {
  cat > single_kernel.f90 <<END
subroutine host(c, ja, ia, list, double_1, double_3, single_1, single_3)
  use downwind_alya
  type(dw_context) :: c
  integer :: ja(*), ia(*), list(:)
  real(8) :: double_1(:), double_3(1, 1, *)
  real(4) :: single_1(:), single_3(1, 1, *)
  call $1
end subroutine
END
}

# Only flang can lift the check of the rank without that of the kind.
case $1 in
  *flang*) matrix_of_deflcg='1,3 dw_deflcg(c, 1, 1, 0, 1, 1d0, @, ja, ia, #, #, list)' ;;
  *) matrix_of_deflcg= ;;
esac

# In each call `@` is the array that is tried. Its double twin must compile, so that nothing else is at fault.
while read -r ranks call; do
  for rank in $(echo "$ranks" | tr , ' '); do
    host "$(echo "$call" | sed "s/@/double_$rank/; s/#/double_1/g")"
    "$@" -fsyntax-only single_kernel.f90
    host "$(echo "$call" | sed "s/@/single_$rank/; s/#/double_1/g")"
    if "$@" -fsyntax-only single_kernel.f90 2> /dev/null; then
      echo "This compiles with single_$rank: $call"
      exit 1
    fi
  done
done <<END
1,3 dw_deflcg(c, 1, 1, 0, 1, 1d0, #, ja, ia, @, #)
1,1(1) dw_deflcg(c, 1, 1, 0, 1, 1d0, #, ja, ia, #, @)
1,3 dw_linelet_numbering(c, 1, 1, @, ja, ia, list)
1 dw_cgrpls(c, 1, 1, 0, 1, 1d0, #, ja, ia, #, @)
$matrix_of_deflcg
END
