package org.qresfem.report.table;

import java.util.ArrayList;
import java.util.List;

/** Makes any text fit to show, and measures and wraps it as a terminal does. */
public final class PlainText {
  private static final int NARROWEST_CUT = 36;

  private PlainText() {}

  /**
   * The text on one line. Characters that would move a cursor, reverse the direction of writing or
   * make XML ill-formed become spaces.
   */
  public static String clean(String text) {
    if (isSimple(text)) {
      return text;
    }
    StringBuilder clean = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      clean.appendCodePoint(isControl(c) ? ' ' : c);
      i += Character.charCount(c);
    }
    return clean.toString();
  }

  /** Whether the text is all printable ASCII, as nearly every cell of a table is. */
  static boolean isSimple(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  private static boolean isControl(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069)
        || (c >= 0xD800 && c <= 0xDFFF)
        || c == 0xFFFE
        || c == 0xFFFF;
  }

  /** The text as the content of an HTML or XML element, or of a quoted attribute. */
  public static String markup(String text) {
    return clean(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** The columns that the text takes: none for an accent, two for an East Asian character. */
  public static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      width += c < 0x300 ? 1 : isInvisible(c) ? 0 : isWide(c) ? 2 : 1;
      i += Character.charCount(c);
    }
    return width;
  }

  private static boolean isInvisible(int c) {
    return Character.getType(c) == Character.NON_SPACING_MARK
        || Character.getType(c) == Character.FORMAT;
  }

  private static boolean isWide(int c) {
    return (c >= 0x2E80 && c <= 0xA4CF)
        || (c >= 0xAC00 && c <= 0xD7A3)
        || (c >= 0xF900 && c <= 0xFAFF)
        || (c >= 0xFF01 && c <= 0xFF60)
        || (c >= 0x1F300 && c <= 0x3FFFD);
  }

  /**
   * The text in lines of at most this width, broken at spaces. A longer word is cut only in wide
   * lines.
   */
  public static List<String> wrap(String text, int width) {
    if (text.length() <= width && isSimple(text)) {
      return List.of(text);
    }
    String clean = clean(text);
    if (width(clean) <= width) {
      return List.of(clean);
    }
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : words(clean, width)) {
      if (!line.isEmpty() && width(line) + 1 + width(word) > width) {
        lines.add(line);
        line = "";
      }
      line = line.isEmpty() ? word : line + " " + word;
    }
    lines.add(line);
    return lines;
  }

  private static List<String> words(String text, int width) {
    List<String> words = new ArrayList<>();
    for (String word : text.split(" +", -1)) {
      String rest = word;
      while (width >= NARROWEST_CUT && rest.length() > width) {
        int comma = rest.lastIndexOf(',', width - 1) + 1;
        int cut =
            comma > 0 ? comma : Character.isLowSurrogate(rest.charAt(width)) ? width - 1 : width;
        words.add(rest.substring(0, cut));
        rest = rest.substring(cut);
      }
      words.add(rest);
    }
    return words;
  }
}
