#!/bin/sh
# Reads lines of "NAME vVERSION LICENCE", as `cargo tree` prints them, and writes the licence texts of those crates.
set -eu
echo "The binaries hold Rust's standard library (MIT OR Apache-2.0), and code of these crates."
sed 's/ (\*)$//; /^downwind /d' | sort -u | while read -r name version licence; do
  printf '\n======== %s %s: %s\n' "$name" "$version" "$licence"
  for source in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"$name-${version#v}"; do
    find "$source" -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) | sort | while read -r file; do
      printf '\n---- %s\n' "${file#"$source"/}"
      cat "$file"
    done
    break
  done
done
