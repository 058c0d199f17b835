package org.qresfem.engine.cmdstan;

import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A CmdStan version. Versions compare as numbers, and a release candidate comes before its release.
 *
 * @param candidate the number of a release candidate, or 0 for a release
 */
record Version(int major, int minor, int patch, int candidate) implements Comparable<Version> {
  private static final Pattern FORM =
      Pattern.compile("(\\d{1,4})\\.(\\d{1,4})(?:\\.(\\d{1,4}))?(?:-rc(\\d{1,4}))?");
  private static final Comparator<Version> ORDER =
      Comparator.comparingInt(Version::major)
          .thenComparingInt(Version::minor)
          .thenComparingInt(Version::patch)
          .thenComparingInt(v -> v.candidate == 0 ? Integer.MAX_VALUE : v.candidate);

  /** The first version in a text, such as {@code cmdstan-2.36.0-rc1}. */
  static Optional<Version> in(String text) {
    Matcher found = FORM.matcher(text);
    return found.find()
        ? Optional.of(new Version(part(found, 1), part(found, 2), part(found, 3), part(found, 4)))
        : Optional.empty();
  }

  private static int part(Matcher found, int group) {
    return found.group(group) == null ? 0 : Integer.parseInt(found.group(group));
  }

  boolean isBefore(int otherMajor, int otherMinor) {
    return major < otherMajor || (major == otherMajor && minor < otherMinor);
  }

  @Override
  public int compareTo(Version other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return major + "." + minor + "." + patch + (candidate == 0 ? "" : "-rc" + candidate);
  }
}
