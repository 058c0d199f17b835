#!/bin/sh
# Compiles the program with the CmdStan that CMDSTAN names, and writes chain-N.csv.
set -e
cd "$(dirname "$0")"
make -C "${CMDSTAN:?Set CMDSTAN to the folder that holds CmdStan}" "$PWD/@PROGRAM@"
@COMMANDS@
