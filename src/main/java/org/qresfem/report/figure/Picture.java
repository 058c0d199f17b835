package org.qresfem.report.figure;

/** Something that a page shows and saves as SVG. */
public interface Picture {
  /** The stem of its file name, in lower-case letters, digits and hyphens. */
  String id();

  /** Its heading. */
  String title();

  /** Sentences that say how to read it. */
  String caption();

  /** Draws it. */
  String svg();
}
