#!/bin/sh
# Installs the Debian packages that the tests need and that are missing, with those that its arguments name.
# On a terminal it asks first, unless CI is set. Without apt it only names them.
set -eu
wanted="g++ gfortran valgrind pkg-config cmake libclang-dev libopenmpi-dev openmpi-bin libmpich-dev mpich $*"
if ! command -v apt-get > /dev/null; then
  echo "The tests need what these Debian packages hold: $wanted"
  exit 0
fi
missing=
for package in $wanted; do
  dpkg-query -W -f '${Status}' "$package" 2> /dev/null | grep -q 'ok installed' || missing="$missing $package"
done
[ -n "$missing" ] || exit 0
[ "$(id -u)" = 0 ] && as_root= || as_root=sudo
echo "The tests need these system packages, which will be installed with ${as_root:+sudo }apt-get:$missing"
if [ -t 0 ] && [ -z "${CI:-}" ]; then
  printf 'Install them? [y/N] '
  read -r answer || answer=
  case $answer in
    [yY] | [yY]es) ;;
    *) echo "Nothing was installed. 'make test-rust' needs none of them."; exit 1 ;;
  esac
fi
$as_root apt-get update -qq
# shellcheck disable=SC2086
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
