#!/bin/sh
# Compiles the program with the CmdStan that CMDSTAN names, and writes chain-N.csv.
set -e
here=$(dirname "$0")
if [ ! "$here/@PROGRAM@" -nt "$here/@PROGRAM@.stan" ]; then
  if [ ! -f "$CMDSTAN/makefile" ]; then
    echo "Set CMDSTAN to the folder with CmdStan's makefile, such as ~/.cmdstan/cmdstan-2.37.0." >&2
    exit 2
  fi
  # make cannot build in a path that has spaces, as this folder's may.
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  cp "$here/@PROGRAM@.stan" "$scratch"
  make -C "$CMDSTAN" "$scratch/@PROGRAM@"
  mv "$scratch/@PROGRAM@" "$here"
fi
cd "$here"
@COMMANDS@
