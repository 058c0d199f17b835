package org.qresfem.data.reading;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.qresfem.BadInputException;
import org.qresfem.data.Payoffs;
import org.qresfem.strategy.Dilemma;
import org.qresfem.support.Text;
import org.qresfem.support.UserText;

/**
 * Each row's treatment, and each treatment's payoffs. A payoff is taken from --payoffs, or else
 * from --treatments, or else from its column.
 */
final class Design {
  private final Records records;
  private final Payoffs given;
  private final @Nullable TreatmentTable table;
  private final Ledger ledger;
  private final PayoffColumns columns;
  private final Key treatment;
  private final boolean named;

  /** Tells the treatments apart, and takes rows with neither a treatment nor a choice out. */
  Design(
      Records records,
      Index index,
      Coding.Moves actions,
      BitSet kept,
      Payoffs given,
      @Nullable TreatmentTable table,
      Ledger ledger) {
    this.records = records;
    this.given = given;
    this.table = table;
    this.ledger = ledger;
    int[] rows =
        Key.sort(
            kept.stream().toArray(), index.session, index.subject, index.supergame, index.round);
    columns =
        new PayoffColumns(
            records, index, rows, Role.PAYOFFS.stream().filter(this::isGivenOtherwise).toList());
    named = records.has(Role.TREATMENT) || (table != null && table.hasSessions());
    if (records.has(Role.TREATMENT)) {
      treatment = TreatmentKeys.fromColumn(records.column(Role.TREATMENT));
    } else if (table != null && table.hasSessions()) {
      treatment = TreatmentKeys.fromSessions(index.session, kept, table);
    } else {
      checkPayoffsCanTell(rows);
      String only =
          table != null && table.treatments().size() == 1
              ? table.treatments().get(0)
              : TreatmentKeys.ONLY;
      treatment = TreatmentKeys.fromPayoffs(records, columns, kept, only);
    }
    if (treatment.names().size() > TreatmentKeys.MOST_TREATMENTS + 1) {
      throw TreatmentKeys.tooMany(records);
    }
    checkRows(index, actions, kept, rows);
  }

  private boolean isGivenOtherwise(Role role) {
    return given.get(role.label()).isPresent()
        || (table != null
            && table.treatments().stream()
                .map(table::payoffs)
                .allMatch(payoffs -> payoffs.get(role.label()).isPresent()));
  }

  /** A column that would split the data into treatments must be a payoff beyond doubt. */
  private void checkPayoffsCanTell(int[] rows) {
    List<Role> known =
        Role.PAYOFFS.stream()
            .filter(role -> columns.roles().contains(role) || isGivenOtherwise(role))
            .toList();
    boolean whole =
        known.containsAll(List.of(Role.REWARD, Role.SUCKER, Role.TEMPTATION, Role.PUNISHMENT))
            || known.containsAll(List.of(Role.GAIN, Role.LOSS));
    for (Role role : columns.roles()) {
      boolean credible =
          whole
              || role == Role.DELTA
              || records.isSettled(role)
              || (role == Role.REWARD && known.contains(Role.DELTA));
      if ((credible && given.get(role.label()).isEmpty()) || rows.length == 0) {
        continue;
      }
      double first = columns.value(role, rows[0]);
      for (int row : rows) {
        if (Math.abs(columns.value(role, row) - first) > 0) {
          String name = UserText.quote(records.column(role).name());
          throw records.refusal(
              row,
              "the column "
                  + name
                  + " takes several values, "
                  + (given.get(role.label()).isPresent()
                      ? "but --payoffs gives one "
                          + role.label()
                          + " for all. Leave "
                          + role.label()
                          + " out of --payoffs"
                      : "but without the other payoffs it is not clear that it is "
                          + role.label()
                          + ". Pass --column "
                          + role.label()
                          + "=NAME")
                  + " if it is that payoff, or pass --column "
                  + role.label()
                  + "=none if it is not.");
        }
      }
    }
  }

  private void checkRows(Index index, Coding.Moves actions, BitSet kept, int[] rows) {
    BitSet steps = PayoffColumns.stepsWithinSupergames(index, rows);
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      if (treatment.isBlank(row) && actions.at(row) == Move.MISSING) {
        kept.clear(row);
        ledger.drop(Ledger.NO_CHOICE, 1);
      } else if (treatment.isBlank(row)) {
        Role blank =
            named
                ? Role.TREATMENT
                : columns.roles().stream()
                    .filter(role -> Double.isNaN(columns.value(role, row)))
                    .findFirst()
                    .orElseThrow();
        throw records.refusal(
            row,
            "the "
                + blank.label()
                + " is missing from the column "
                + UserText.quote(records.column(blank).name())
                + ". Fill in the cell, or pass --column "
                + blank.label()
                + "=none.");
      } else if (steps.get(i)
          && !treatment.isBlank(rows[i - 1])
          && !Key.agree(row, rows[i - 1], treatment)) {
        throw records.refusal(
            row,
            "the treatment of "
                + index.who(row)
                + " changes from "
                + UserText.quote(treatment.name(rows[i - 1]))
                + " to "
                + UserText.quote(treatment.name(row))
                + " in "
                + index.when(row)
                + ". Fix the cell, or name the supergames' column with --column supergame=NAME.");
      }
    }
  }

  Key treatment() {
    return treatment;
  }

  /** How the treatments were told apart. */
  String description() {
    if (records.has(Role.TREATMENT)) {
      return "the column " + UserText.quote(records.column(Role.TREATMENT).name());
    }
    return named
        ? "their sessions"
        : treatment.names().size() > 2 ? "their payoffs" : "nothing: there is one";
  }

  /** The payoffs of the treatment whose rows lie between two positions. */
  Payoffs payoffs(int[] rows, int from, int to) {
    String name = treatment.name(rows[from]);
    Payoffs listed = table == null ? Payoffs.of(Map.of()) : table.payoffs(name);
    Map<String, Double> values = new HashMap<>();
    Map<Role, Integer> guessed = new EnumMap<>(Role.class);
    int firstRow = rows[from];
    for (Role role : Role.PAYOFFS) {
      OptionalDouble option = given.get(role.label());
      OptionalDouble stated = option.isPresent() ? option : listed.get(role.label());
      String source = option.isPresent() || table == null ? "--payoffs" : table.file();
      int row =
          columns.roles().contains(role)
              ? rowWithValue(role, rows, from, to, stated.isPresent())
              : -1;
      if (stated.isPresent()) {
        values.put(role.label(), stated.getAsDouble());
        boolean overrules =
            (row >= 0 && columns.value(role, row) != stated.getAsDouble())
                || listed.get(role.label()).orElse(stated.getAsDouble()) != stated.getAsDouble();
        if (overrules) {
          ledger.warn(
              role.label()
                  + " is taken from "
                  + source
                  + ", although the files give another value.");
        }
      } else if (row >= 0) {
        values.put(role.label(), columns.value(role, row));
        firstRow = Math.min(firstRow, row);
        if (!records.isSettled(role)) {
          guessed.put(role, row);
        }
      }
    }
    return checked(name, values, guessed, firstRow);
  }

  /** The first row of a treatment that has a payoff, or -1. All its other rows must agree. */
  private int rowWithValue(Role role, int[] rows, int from, int to, boolean overruled) {
    Column column = records.column(role);
    double[] byCode = columns.byCode(role);
    int found = -1;
    for (int i = from; i < to; i++) {
      double value = byCode[column.code(rows[i])];
      if (Double.isNaN(value)) {
        continue;
      }
      if (found >= 0 && value != byCode[column.code(found)] && !overruled) {
        throw records.refusal(
            rows[i],
            "treatment "
                + UserText.quote(treatment.name(found))
                + " has "
                + role.label()
                + " = "
                + column.quoted(rows[i])
                + " here but "
                + column.quoted(found)
                + " in "
                + records.where(found)
                + ". Fix the cell; or pass --column treatment=none to tell treatments apart by their payoffs, or --column "
                + role.label()
                + "=none if "
                + UserText.quote(column.name())
                + " is something else.");
      }
      found = found < 0 ? rows[i] : Math.min(found, rows[i]);
    }
    return found;
  }

  private Payoffs checked(
      String name, Map<String, Double> values, Map<Role, Integer> guessed, int row) {
    Payoffs payoffs;
    try {
      payoffs = Payoffs.of(values);
      if (payoffs.missing().isEmpty()) {
        warnUnlessPrisoners(name, payoffs.dilemma());
      }
    } catch (BadInputException e) {
      throw new BadInputException(records.where(row) + ": " + e.getMessage(), e);
    }
    doubtUnlessBelow(Role.PUNISHMENT, Role.TEMPTATION, Role.TEMPTATION, values, guessed);
    doubtUnlessBelow(Role.SUCKER, Role.REWARD, Role.SUCKER, values, guessed);
    return payoffs;
  }

  /** No social dilemma has T below P, or S above R; a column of treatment numbers may. */
  private void doubtUnlessBelow(
      Role low, Role high, Role suspect, Map<String, Double> values, Map<Role, Integer> guessed) {
    double lower = values.getOrDefault(low.label(), Double.NaN);
    double higher = values.getOrDefault(high.label(), Double.NaN);
    Integer row = guessed.get(suspect);
    if (row != null && lower > higher) {
      throw columns.doubt(
          suspect,
          row,
          "makes "
              + high.label()
              + " = "
              + Text.brief(higher)
              + " less than "
              + low.label()
              + " = "
              + Text.brief(lower)
              + ", which is no dilemma (--column "
              + suspect.label()
              + "=NAME insists on it)");
    }
  }

  private void warnUnlessPrisoners(String name, Dilemma dilemma) {
    List<String> faults = new ArrayList<>();
    if (dilemma.g() < 0) {
      faults.add("T is below R");
    }
    if (dilemma.l() < 0) {
      faults.add("S is above P");
    }
    if (!faults.isEmpty()) {
      ledger.warn(
          "Treatment "
              + UserText.quote(name)
              + " is not a prisoner's dilemma: "
              + String.join(" and ", faults)
              + ". Check the payoffs.");
    }
  }
}
