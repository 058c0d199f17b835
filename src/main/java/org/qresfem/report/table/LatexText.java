package org.qresfem.report.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Escapes text so that pdfLaTeX sets it as written, with no package and in any font encoding. */
final class LatexText {
  private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ±×≤≥≠≈∞→·";
  private static final String[] GREEK_NAMES =
      ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma"
              + " tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
              + " pm times leq geq neq approx infty rightarrow cdot")
          .split(" ", -1);

  /** The commands for combining accents, by code point. */
  private static final Map<Integer, String> ACCENTS =
      Map.of(
          0x300, "`", 0x301, "'", 0x302, "^", 0x303, "~", 0x306, "u", 0x308, "\"", 0x30A, "r",
          0x30B, "H", 0x30C, "v", 0x327, "c");

  private LatexText() {}

  static String escape(String text) {
    StringBuilder latex = new StringBuilder();
    String clean =
        PlainText.isSimple(text)
            ? text
            : Normalizer.normalize(PlainText.clean(text), Normalizer.Form.NFC);
    int previous = 0;
    for (int i = 0; i < clean.length(); i += Character.charCount(previous)) {
      int c = clean.codePointAt(i);
      // TeX would join these pairs into a dash or a quotation mark.
      if (c == previous && "-',".indexOf(c) >= 0) {
        latex.append("{\\kern0pt}");
      }
      if (c == '.' || (c >= '0' && c <= '9')) {
        latex.append((char) c);
      } else {
        latex.append(character(c));
      }
      previous = c;
    }
    return latex.toString();
  }

  private static String character(int c) {
    String plain = Character.toString(c);
    return switch (c) {
      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + plain;
      // After a line break or a rule, LaTeX would read these as the start of an option.
      case '[', ']', '*' -> "{" + plain + "}";
      case '\\' -> "\\textbackslash{}";
      case '~' -> "\\textasciitilde{}";
      case '^' -> "\\textasciicircum{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '"' -> "\\texttt{\\char34}";
      case '`' -> "{}`";
      case '−' -> "$-$";
      case '²' -> "$^2$";
      case '°' -> "$^\\circ$";
      case 0xA0 -> "~";
      case 'ß', 'æ', 'Æ', 'ø', 'Ø', 'ł', 'Ł', 'œ', '–', '—', '‘', '’', '“', '”', '…', '£' -> plain;
      default -> c < 0x80 ? plain : foreign(c, plain);
    };
  }

  private static String foreign(int c, String plain) {
    int greek = GREEK.indexOf(c);
    if (greek >= 0) {
      return "$\\" + GREEK_NAMES[greek] + "$";
    }
    String accented = accented(Normalizer.normalize(plain, Normalizer.Form.NFD));
    if (accented != null) {
      return accented;
    }
    // XeLaTeX and LuaLaTeX set the character; pdfLaTeX, which would stop, sets its code.
    return String.format(Locale.ROOT, "\\ifdefined\\Umathchar %s\\else{[U+%04X]}\\fi{}", plain, c);
  }

  private static @Nullable String accented(String parts) {
    String accent = parts.length() == 2 ? ACCENTS.get((int) parts.charAt(1)) : null;
    return accent == null || parts.charAt(0) >= 0x80
        ? null
        : "\\" + accent + "{" + parts.charAt(0) + "}";
  }
}
