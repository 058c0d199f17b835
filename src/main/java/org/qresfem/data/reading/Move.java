package org.qresfem.data.reading;

/** What a cell says that a player did. */
enum Move {
  COOPERATE,
  DEFECT,
  MISSING
}
