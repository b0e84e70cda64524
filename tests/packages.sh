#!/bin/sh
# Installs the Debian packages that the tests need and that are missing. Elsewhere it names them.
set -eu
wanted="g++ gfortran valgrind pkg-config cmake libclang-dev libopenmpi-dev openmpi-bin libmpich-dev mpich"
if ! command -v apt-get > /dev/null; then
  echo "The tests need what these Debian packages hold: $wanted"
  exit 0
fi
missing=
for package in $wanted; do
  dpkg-query -W -f '${Status}' "$package" 2> /dev/null | grep -q 'ok installed' || missing="$missing $package"
done
[ -n "$missing" ] || exit 0
echo "Installing:$missing"
[ "$(id -u)" = 0 ] && as_root= || as_root=sudo
$as_root apt-get update -qq
# shellcheck disable=SC2086
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
