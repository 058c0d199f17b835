package org.qresfem.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.qresfem.BadInputException;
import org.qresfem.support.UserText;

/** One item of a list such as {@code AD=0.6,TFT=0.4}, with its number still as text. */
record TypedShare(String strategy, String share) {
  /** A comma or semicolon separates shares only before a name, so that 0,5 stays one number. */
  private static final Pattern BETWEEN = Pattern.compile("[,;](?=[^,;=]*=)");

  /** The items of the list that was given to an option. */
  static List<TypedShare> in(String list, String option) {
    List<TypedShare> shares = new ArrayList<>();
    for (String item : BETWEEN.split(list, -1)) {
      String[] sides = item.split("=", -1);
      if (sides.length != 2) {
        throw new BadInputException(
            option
                + " "
                + UserText.quote(list)
                + ": write STRATEGY=SHARE with commas between, such as AD=0.6,TFT=0.4.");
      }
      shares.add(new TypedShare(UserText.strip(sides[0]), sides[1]));
    }
    return shares;
  }
}
