package org.qresfem.report.figure;

import java.util.List;

/**
 * One plot of a figure.
 *
 * @param title its heading, which may be empty
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param marks what is drawn
 */
public record Panel(String title, Axis x, Axis y, List<Mark> marks) {
  /** Copies the list. */
  public Panel {
    marks = List.copyOf(marks);
  }
}
