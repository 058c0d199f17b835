package org.qresfem.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.qresfem.model.part.Parameter;
import org.qresfem.model.part.Part;
import org.qresfem.model.part.Persistence;
import org.qresfem.model.part.Shares;
import org.qresfem.model.part.TreatmentContext;
import org.qresfem.model.part.Trembles;
import org.qresfem.model.persistence.Switching;
import org.qresfem.model.shares.CovariateShares;
import org.qresfem.model.shares.FreeShares;
import org.qresfem.model.shares.LevelKShares;
import org.qresfem.model.shares.QreShares;
import org.qresfem.model.shares.RiskDominanceShares;
import org.qresfem.model.trembles.CommonTrembles;
import org.qresfem.model.trembles.SituationTrembles;
import org.qresfem.model.trembles.StrategyTrembles;
import org.qresfem.strategy.Dilemma;
import org.qresfem.strategy.RepeatedGame;
import org.qresfem.strategy.State;
import org.qresfem.strategy.Strategy;
import org.qresfem.strategy.automata.Actions;
import org.qresfem.support.Ordered;

/** The register of parts: the built-in ones, then any that {@link ServiceLoader} finds. */
public final class Parts {
  private static final List<Part> BUILT_IN =
      List.of(
          new QreShares(false),
          new FreeShares("sfem", FreeShares.SHARES, false),
          new LevelKShares(false),
          new CovariateShares(),
          new FreeShares("pooled-sfem", FreeShares.SHARES, true),
          new RiskDominanceShares(),
          new SituationTrembles(),
          new StrategyTrembles(),
          new Switching(false));

  /** Between them, these models have every built-in parameter that no part above has alone. */
  private static final List<String> OTHER_MODELS =
      List.of("sfem+trembles", "sfem+switching", "belief-learning");

  private Parts() {}

  /** The part of a kind with a name. */
  static <P extends Part> Optional<P> find(Class<P> kind, String name) {
    for (Part part : BUILT_IN) {
      if (part.name().equals(name)) {
        return Optional.of(part).filter(kind::isInstance).map(kind::cast);
      }
    }
    return outside(kind).filter(part -> part.name().equalsIgnoreCase(name)).findFirst();
  }

  /** The names of all parts of a kind. */
  static Stream<String> names(Class<? extends Part> kind) {
    return Stream.concat(BUILT_IN.stream().filter(kind::isInstance), outside(kind)).map(Part::name);
  }

  private static <P extends Part> Stream<P> outside(Class<P> kind) {
    return ServiceLoader.load(kind).stream().map(ServiceLoader.Provider::get);
  }

  /**
   * The built-in parameter that a name such as {@code lambda} or {@code base[TFT]} belongs to, for
   * its symbol, meaning and constraint. Its labels are those of an example.
   */
  public static Optional<Parameter> parameter(String name) {
    int bracket = name.indexOf('[');
    return Optional.ofNullable(Example.BUILT.get(bracket < 0 ? name : name.substring(0, bracket)));
  }

  /** The parameters of every part, those from outside included, by name. */
  public static Map<String, Parameter> parameters() {
    Map<String, Parameter> all = new LinkedHashMap<>(Example.BUILT);
    Stream.of(outside(Shares.class), outside(Trembles.class), outside(Persistence.class))
        .<Part>flatMap(parts -> parts)
        .forEach(part -> Example.add(part, all));
    return all;
  }

  /** The names of the parameters that belong to some part for trembles. */
  public static Set<String> ofTrembles() {
    Map<String, Parameter> all = new LinkedHashMap<>();
    Stream.of(
            BUILT_IN.stream().filter(Trembles.class::isInstance),
            OTHER_MODELS.stream().map(label -> ModelLabel.named(label).trembles()),
            outside(Trembles.class))
        .<Part>flatMap(parts -> parts)
        .forEach(part -> Example.add(part, all));
    return all.keySet();
  }

  /** A treatment in which every part can list its parameters. */
  private static final class Example implements TreatmentContext {
    private static final Example INSTANCE = new Example();
    private static final Map<String, Parameter> BUILT = builtIn();

    private final List<Strategy> strategies =
        List.of(
            new Strategy("AD", "", List.of(new State(0, 0, 0, 0, 0))),
            new Strategy("AC", "", List.of(new State(1, 0, 0, 0, 0))));

    private static Map<String, Parameter> builtIn() {
      Map<String, Parameter> all = new LinkedHashMap<>();
      add(new CommonTrembles(), all);
      BUILT_IN.forEach(part -> add(part, all));
      OTHER_MODELS.forEach(label -> ModelLabel.named(label).parts().forEach(p -> add(p, all)));
      all.put(FreeStates.MIXING, FreeStates.parameter(List.of("state"), Actions.DILEMMA));
      return Ordered.copyOf(all);
    }

    private static void add(Part part, Map<String, Parameter> all) {
      part.parameters(INSTANCE).forEach(parameter -> all.putIfAbsent(parameter.name(), parameter));
    }

    @Override
    public String name() {
      return "example";
    }

    @Override
    public RepeatedGame game() {
      return RepeatedGame.of(new Dilemma(1, 1, 0.75));
    }

    @Override
    public List<Strategy> strategies() {
      return strategies;
    }

    @Override
    public Map<String, Double> covariateSds() {
      return Map.of("covariate", 1.0);
    }
  }
}
