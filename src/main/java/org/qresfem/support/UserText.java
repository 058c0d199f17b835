package org.qresfem.support;

import java.util.Collection;
import java.util.stream.Collectors;

/** Small services for text that a user typed. */
public final class UserText {
  private static final int MOST_LISTED = 40;

  private UserText() {}

  /** Text without the spaces around it, the no-break spaces of spreadsheets included. */
  public static String strip(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return to - from == text.length() ? text : text.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= '\u00A0' && (Character.isSpaceChar(c) || c == '\u200B'));
  }

  /** A user's text in quotation marks for a message: on one line, and cut short if it is long. */
  public static String quote(String text) {
    String shown = text.length() > 60 ? text.substring(0, 57) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }

  /** A user's names for a message: on one line, with commas between, and not too many. */
  public static String list(Collection<String> names) {
    String shown =
        names.stream()
            .limit(MOST_LISTED)
            .map(UserText::quote)
            .map(quoted -> quoted.substring(1, quoted.length() - 1))
            .collect(Collectors.joining(", "));
    return names.size() > MOST_LISTED
        ? shown + " and " + (names.size() - MOST_LISTED) + " more"
        : shown;
  }
}
