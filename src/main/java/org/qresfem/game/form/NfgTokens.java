package org.qresfem.game.form;

import org.qresfem.BadInputException;
import org.qresfem.support.Numbers;
import org.qresfem.support.UserText;

/** The words of an .nfg file: braces, quoted labels and bare words. Commas count as spaces. */
final class NfgTokens {
  private final String text;
  private final String name;
  private int position;
  private int line = 1;

  NfgTokens(String text, String name) {
    this.text = text.stripTrailing();
    this.name = name;
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == ',';
  }

  /** Whether anything but spaces is left. */
  boolean hasMore() {
    for (; position < text.length() && isSpace(text.charAt(position)); position++) {
      line += text.charAt(position) == '\n' ? 1 : 0;
    }
    return position < text.length();
  }

  /** Whether the next word begins with a character. */
  boolean sees(char c) {
    return hasMore() && text.charAt(position) == c;
  }

  /** Takes a brace if it comes next. */
  boolean takes(char brace) {
    boolean found = sees(brace);
    position += found ? 1 : 0;
    return found;
  }

  /** Takes a brace that must come next. */
  void expect(char brace, String purpose) {
    if (!takes(brace)) {
      throw unexpected(brace + " " + purpose);
    }
  }

  /** Takes a quoted label, in which a backslash protects a quotation mark or a backslash. */
  String label(String thing) {
    if (!takes('"')) {
      throw unexpected(thing + " in double quotes");
    }
    String opening = where();
    StringBuilder label = new StringBuilder();
    for (; position < text.length(); position++) {
      char c = text.charAt(position);
      if (c == '"') {
        position++;
        return label.toString().replaceAll("\\s+", " ");
      }
      if (text.startsWith("\\\"", position) || text.startsWith("\\\\", position)) {
        c = text.charAt(++position);
      }
      line += c == '\n' ? 1 : 0;
      label.append(c);
    }
    throw new BadInputException(
        opening + ": a quotation mark is never closed. Add the missing one, here or above.");
  }

  /** Takes a bare word. */
  String word(String thing) {
    if (!hasMore() || wordEnd() == position) {
      throw unexpected(thing);
    }
    String word = text.substring(position, wordEnd());
    position += word.length();
    return word;
  }

  /** Takes an integer, a decimal or a fraction. */
  double number(String thing) {
    String word = word("a number for the " + thing);
    return Numbers.require(word, where() + ": " + thing);
  }

  /** Takes a whole number within limits. */
  int whole(String thing, int least, int most) {
    String word = word("the " + thing);
    double value = Numbers.parse(word).orElse(Double.NaN);
    if (!(value >= least && value <= most && value == Math.rint(value))) {
      throw error(
          thing
              + " "
              + UserText.quote(word)
              + " must be a whole number from "
              + least
              + " to "
              + most
              + ".");
    }
    return (int) value;
  }

  private int wordEnd() {
    int end = position;
    while (end < text.length()
        && !isSpace(text.charAt(end))
        && "{}\"".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return end;
  }

  private BadInputException unexpected(String wanted) {
    String found =
        hasMore()
            ? UserText.quote(text.substring(position, Math.max(wordEnd(), position + 1)))
            : "the end of the file";
    return error("expected " + wanted + ", but found " + found + ".");
  }

  /** The file and the current line. */
  String where() {
    return name + " line " + line;
  }

  /** A refusal at the current line. */
  BadInputException error(String cause) {
    return new BadInputException(where() + ": " + cause);
  }
}
