package org.qresfem.report.figure;

import org.jspecify.annotations.Nullable;

/**
 * The look that some marks share, and their entry in the legend.
 *
 * @param name the entry; marks with an empty name have none
 * @param index the place in a colour-blind-safe palette, or -1 for grey. Each index has its own
 *     symbol too, and after seven the colours return with other dashes
 * @param isDashed whether lines are dashed and symbols hollow
 */
public record Series(String name, int index, boolean isDashed) {
  /** The look at this place in the palette. */
  public static Series of(String name, int index) {
    return new Series(name, index, false);
  }

  /** A grey look, for references and for what matters less. */
  public static Series grey(String name) {
    return new Series(name, -1, false);
  }

  /** The same colour, with dashed lines and hollow symbols. */
  public Series dashed() {
    return new Series(name, index, true);
  }

  // A record's own two methods take long to link, and every report calls them.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Series series
        && name.equals(series.name)
        && index == series.index
        && isDashed == series.isDashed;
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + 2 * index + (isDashed ? 1 : 0);
  }
}
