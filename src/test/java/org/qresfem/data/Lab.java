package org.qresfem.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qresfem.strategy.Dilemma;
import org.qresfem.strategy.History;

/** A random experiment of two treatments, which knows what a reader must make of it. */
record Lab(List<Play> plays, List<Treatment> expected) {
  static final int SUBJECTS_IN_SESSION = 4;
  static final int SUPERGAMES = 3;

  /** The canonical columns. */
  static final String HEADER =
      "treatment,subject,supergame,round,action,other_action,R,S,T,P,delta";

  /**
   * One choice. Each treatment is one session.
   *
   * @param period the count of rounds through the session
   */
  record Play(
      int session,
      int seat,
      int partnerSeat,
      int group,
      int supergame,
      int round,
      int period,
      boolean own,
      boolean other) {
    String treatment() {
      return "arm" + session;
    }

    int subject() {
      return (session - 1) * SUBJECTS_IN_SESSION + seat;
    }

    double reward() {
      return session == 1 ? 32.5 : 48;
    }

    double delta() {
      return session == 1 ? 0.5 : 0.75;
    }

    List<Object> canonical() {
      return List.of(
          treatment(),
          subject(),
          supergame,
          round,
          own ? 1 : 0,
          other ? 1 : 0,
          reward(),
          12,
          50,
          25,
          delta());
    }
  }

  static Lab random(long seed) {
    Random random = new Random(seed);
    List<Play> plays = new ArrayList<>();
    List<Treatment> expected = new ArrayList<>();
    for (int session = 1; session <= 2; session++) {
      List<Play> own = session(session, random);
      plays.addAll(own);
      Play any = own.get(0);
      expected.add(
          new Treatment(
              any.treatment(),
              Dilemma.ofPayoffs(any.reward(), 12, 50, 25, any.delta()),
              subjects(own)));
    }
    return new Lab(plays, expected);
  }

  private static List<Play> session(int session, Random random) {
    List<Play> plays = new ArrayList<>();
    List<Integer> seats =
        new ArrayList<>(IntStream.rangeClosed(1, SUBJECTS_IN_SESSION).boxed().toList());
    int period = 0;
    for (int supergame = 1; supergame <= SUPERGAMES; supergame++) {
      Collections.shuffle(seats, random);
      int rounds = 1 + random.nextInt(4);
      for (int round = 1; round <= rounds; round++) {
        period++;
        for (int group = 1; 2 * group <= seats.size(); group++) {
          int first = seats.get(2 * group - 2);
          int second = seats.get(2 * group - 1);
          // Both moves occur in every session, so that any coding can be told.
          boolean a = period == 1 || random.nextBoolean();
          boolean b = period > 1 && random.nextBoolean();
          plays.add(new Play(session, first, second, group, supergame, round, period, a, b));
          plays.add(new Play(session, second, first, group, supergame, round, period, b, a));
        }
      }
    }
    return plays;
  }

  private static List<Subject> subjects(List<Play> plays) {
    List<Subject> subjects = new ArrayList<>();
    plays.stream()
        .collect(Collectors.groupingBy(Play::subject, TreeMap::new, Collectors.toList()))
        .forEach(
            (id, own) -> {
              Choices.Builder choices = Choices.builder();
              History next = History.START;
              for (Play play : own) {
                choices.add(play.round == 1 ? History.START : next, play.own);
                next = History.after(play.own, play.other);
              }
              subjects.add(new Subject(id.toString(), choices.build(), Map.of()));
            });
    return subjects;
  }

  /** The canonical file. */
  String csv() {
    return csv(HEADER, Play::canonical);
  }

  /** A file with a header and these cells for each choice. */
  String csv(String header, Function<Play, List<Object>> cells) {
    return header
        + "\n"
        + plays.stream()
            .map(play -> join(cells.apply(play), ",") + "\n")
            .collect(Collectors.joining());
  }

  static String join(List<?> cells, String separator) {
    return cells.stream().map(String::valueOf).collect(Collectors.joining(separator));
  }

  /** The same plays, restricted to one session. */
  Lab session(int session) {
    return new Lab(
        plays.stream().filter(play -> play.session == session).toList(),
        List.of(expected.get(session - 1)));
  }

  /** The experiment as z-Tree writes it, with a quiz before it and a practice period. */
  String ztree() {
    StringBuilder text = new StringBuilder();
    for (int session = 1; session <= 2; session++) {
      String name = "26010" + session + "_0900\t";
      text.append(name + "1\tglobals\tPeriod\tNumPeriods\t\r\n" + name + "1\tglobals\t1\t1\t\r\n");
      text.append(
          name
              + "1\tsubjects\tPeriod\tSubject\tAnswer\t\r\n"
              + name
              + "1\tsubjects\t1\t1\t\"a \"quoted\" word\"\t\r\n");
      text.append(
          name
              + "2\tsubjects\tPeriod\tSubject\tGroup\tChoice\t\r\n"
              + name
              + "2\tsubjects\t0\t1\t1\t1\t\r\n");
      int period = 0;
      for (Play play : session(session).plays) {
        if (play.period > period) {
          period = play.period;
          text.append(name + "2\tglobals\tPeriod\tMatch\tTreatment\tR\tdelta\t\r\n");
          text.append(
              name
                  + "2\tglobals\t"
                  + join(
                      List.of(
                          period,
                          play.supergame,
                          '"' + play.treatment() + '"',
                          play.reward(),
                          play.delta()),
                      "\t")
                  + "\t\r\n");
          text.append(
              name + "2\tsummary\tPeriod\t\r\n" + name + "2\tsummary\t" + period + "\t\r\n");
          text.append(
              name
                  + "2\tsubjects\tPeriod\tSubject\tGroup\t"
                  + (period > 1 ? "TimeOK\t" : "")
                  + "Choice\t\r\n");
        }
        text.append(
            name
                + "2\tsubjects\t"
                + join(List.of(period, play.subject(), play.group), "\t")
                + (period > 1 ? "\t17\t" : "\t")
                + (play.own ? 1 : 0)
                + "\t\r\n");
      }
    }
    return text.toString();
  }

  /** The experiment as oTree's wide export, with the treatment recorded in the first round only. */
  String otreeWide() {
    int periods = plays.stream().mapToInt(Play::period).max().orElseThrow();
    StringBuilder header =
        new StringBuilder(
            "participant.id_in_session,participant.code,session.code,session.config.R,session.config.delta");
    for (int period = 1; period <= periods; period++) {
      for (String field :
          List.of(
              "player.treatment",
              "player.cooperate",
              "group.id_in_subsession",
              "subsession.round_number",
              "subsession.supergame")) {
        header.append(",pd." + period + "." + field);
      }
    }
    Map<Integer, List<Object>> rows = new LinkedHashMap<>();
    for (Play play : plays) {
      rows.computeIfAbsent(
              play.subject(),
              id ->
                  new ArrayList<>(
                      List.of(play.seat, id, "s" + play.session, play.reward(), play.delta())))
          .addAll(
              List.of(
                  play.period == 1 ? play.treatment() : "",
                  play.own ? 1 : 0,
                  play.group,
                  play.period,
                  play.supergame));
    }
    StringBuilder text = new StringBuilder(header + ",survey.1.player.age\n");
    rows.forEach(
        (id, cells) ->
            text.append(
                join(cells, ",")
                    + ",".repeat(5 + 5 * periods - cells.size())
                    + ","
                    + (20 + id)
                    + "\n"));
    return text.toString();
  }
}
