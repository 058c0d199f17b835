package org.qresfem.data.reading;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.qresfem.data.Payoffs;
import org.qresfem.support.Ordered;

/** Reads a file of --treatments by itself, for an experiment that has no choices yet. */
public final class TreatmentPayoffs {
  private TreatmentPayoffs() {}

  /** Each treatment's payoffs by its name, in the file's order. */
  public static Map<String, Payoffs> read(Path file) {
    TreatmentTable table = new TreatmentTable(file.toString());
    List<String> names = table.treatments();
    return Ordered.byPosition(names, i -> table.payoffs(names.get(i)));
  }

  /** What the user should hear of a file that was read: that its code page was only guessed. */
  public static List<String> warnings(Path file) {
    // A pipe cannot be read a second time.
    return Files.isRegularFile(file) ? new TreatmentTable(file.toString()).warnings() : List.of();
  }
}
