package org.qresfem.study;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qresfem.BadInputException;
import org.qresfem.Progress;
import org.qresfem.model.ModelLabel;
import org.qresfem.model.PriorFile;
import org.qresfem.model.Priors;
import org.qresfem.posterior.Summaries;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.StrategyList;
import org.qresfem.study.contrast.StrategyGroup;
import org.qresfem.study.planning.Plans;
import org.qresfem.study.planning.Replication;
import org.qresfem.study.planning.Scenario;
import org.qresfem.study.planning.Stated;
import org.qresfem.support.Seed;
import org.qresfem.support.UserText;

/**
 * Makes synthetic experiments from a model with stated parameters. A simulation is immutable; each
 * setter returns a changed copy.
 *
 * <pre>{@code
 * Plan plan = Plan.of("R=40,S=12,T=50,P=25,delta=0.75");
 * Experiment data =
 *     Simulation.of(plan).parameter("lambda", 5.6).parameter("epsilon", 0.066).run().experiment();
 * }</pre>
 */
public final class Simulation {
  private static final Pattern COVARIATE = Pattern.compile("\\p{L}[\\p{L}\\p{N}_]*");
  private static final Set<String> COLUMNS =
      Set.of(
          "treatment",
          "subject",
          "supergame",
          "round",
          "action",
          "other_action",
          "r",
          "s",
          "t",
          "p",
          "g",
          "l",
          "delta",
          "horizon",
          "noise",
          "last_action",
          "last_other_action");

  private final Plan plan;
  private ModelLabel kind = ModelLabel.QRE_SFEM;
  private @Nullable StrategyList strategies;
  private StagePayoffs stagePayoffs = StagePayoffs.INTENDED;
  private List<String> covariates = List.of();
  private List<Stated> stated = List.of();
  private int subjects = 40;
  private int supergames = 10;
  private long seed = 1;
  private List<ModelLabel> rivals = List.of();
  private Priors priors = Priors.DEFAULT;
  private Progress progress = Progress.NONE;
  private List<String> contrasts = List.of();
  private double level = Summaries.USUAL_LEVEL;

  private Simulation(Plan plan) {
    this.plan = plan;
  }

  /** QRE-SFEM with Bland's five strategies, 40 subjects a treatment, 10 supergames and seed 1. */
  public static Simulation of(Plan plan) {
    return new Simulation(plan);
  }

  /** The fields change only here, before the copy is handed out. */
  private Simulation with(Consumer<Simulation> change) {
    Simulation copy = new Simulation(plan);
    copy.kind = kind;
    copy.strategies = strategies;
    copy.stagePayoffs = stagePayoffs;
    copy.covariates = covariates;
    copy.stated = stated;
    copy.subjects = subjects;
    copy.supergames = supergames;
    copy.seed = seed;
    copy.rivals = rivals;
    copy.priors = priors;
    copy.progress = progress;
    copy.contrasts = contrasts;
    copy.level = level;
    change.accept(copy);
    return copy;
  }

  /** Sets the true model: any that a {@link Study} can fit. */
  public Simulation model(String name) {
    return with(s -> s.kind = ModelLabel.named(name));
  }

  /** Sets the strategies. */
  public Simulation strategies(StrategyList list) {
    return with(s -> s.strategies = list);
  }

  /** Sets the convention behind the payoff matrices. */
  public Simulation stagePayoffs(StagePayoffs convention) {
    return with(s -> s.stagePayoffs = convention);
  }

  /**
   * Gives subjects independent standard normal covariates, for the model {@code sfem-covariates}.
   */
  public Simulation covariates(List<String> names) {
    Set<String> taken = new HashSet<>(COLUMNS);
    for (String name : names) {
      if (!COVARIATE.matcher(name).matches() || !taken.add(name.toLowerCase(Locale.ROOT))) {
        throw new BadInputException(
            "A covariate cannot be called "
                + UserText.quote(name)
                + ". Use letters, digits and underscores, and a name that no other column has.");
      }
    }
    return with(s -> s.covariates = List.copyOf(names));
  }

  /**
   * States a parameter for all treatments, by its name in results: {@code lambda}, {@code epsilon},
   * {@code shares[TFT]}, {@code coefficients[TFT,age]} and so on. A share or a coefficient that is
   * not stated is 0.
   */
  public Simulation parameter(String name, double value) {
    return adding(new Stated(null, name, value));
  }

  /**
   * States a parameter for one treatment, in a model whose treatments have their own. A treatment
   * that is given any share takes none from those stated for all.
   */
  public Simulation parameter(String treatment, String name, double value) {
    if (!plan.treatments().containsKey(treatment)) {
      throw new BadInputException(
          name
              + " is stated for treatment "
              + UserText.quote(treatment)
              + ", but the plan has only "
              + UserText.list(plan.treatments().keySet())
              + ".");
    }
    return adding(new Stated(treatment, name, value));
  }

  private Simulation adding(Stated value) {
    return with(s -> s.stated = Stream.concat(stated.stream(), Stream.of(value)).toList());
  }

  /** Sets the number of subjects in each treatment, which must be even. */
  public Simulation subjects(int count) {
    return with(s -> s.subjects = count);
  }

  /** Sets the number of supergames that each subject plays. */
  public Simulation supergames(int count) {
    return with(s -> s.supergames = count);
  }

  /** Sets the seed. */
  public Simulation seed(long value) {
    return with(s -> s.seed = value);
  }

  /**
   * Sets the models that {@link #replicate} fits beside the true one. By default that is SFEM, or
   * if the truth has free shares QRE-SFEM where it can be fitted.
   */
  public Simulation rivals(String... names) {
    return with(s -> s.rivals = Arrays.stream(names).map(ModelLabel::named).toList());
  }

  /** Reads the priors that {@link #replicate} fits with from a file. */
  public Simulation prior(Path file) {
    return with(s -> s.priors = PriorFile.read(file));
  }

  /**
   * Sets the shares, as for {@link Study#contrasts}, whose differences {@link #replicate} finds the
   * power to detect.
   */
  public Simulation contrasts(String... shares) {
    return with(s -> s.contrasts = List.of(shares));
  }

  /** Sets the level of the intervals that {@link #replicate} judges, which is 0.95 by default. */
  public Simulation level(double value) {
    return with(s -> s.level = Settings.checkedLevel(value));
  }

  /** Sets who hears how {@link #replicate} is going. */
  public Simulation progress(Progress listener) {
    return with(s -> s.progress = listener);
  }

  /**
   * Plays the experiment many times, fits each on the embedded engine, and measures how well the
   * truth is recovered. The numbers do not depend on the number of threads.
   *
   * @param sizes the numbers of subjects in each treatment to try; if none, that of {@link
   *     #subjects}
   */
  public Recovery replicate(int replicates, int... sizes) {
    Scenario scenario = scenario();
    List<ModelLabel> fitted =
        Stream.concat(
                Stream.of(kind),
                rivals.isEmpty() ? scenario.usualRival().stream() : rivals.stream())
            .distinct()
            .toList();
    if (!contrasts.isEmpty() && plan.treatments().size() < 2) {
      throw new BadInputException(
          "--contrast compares treatments, and the design has only one. Add another with --treatments or --vary.");
    }
    List<StrategyGroup> groups =
        contrasts.stream()
            .map(text -> StrategyGroup.parse(text, scenario.strategies()))
            .distinct()
            .toList();
    return new Replication(scenario, fitted, priors, supergames, new Seed(seed), groups, level)
        .run(replicates, sizes.length == 0 ? new int[] {subjects} : sizes, progress);
  }

  /** Plays the experiment once. */
  public SimulatedExperiment run() {
    return scenario().play(subjects, supergames, new Seed(seed));
  }

  private Scenario scenario() {
    if (kind.predicts() && stated.stream().anyMatch(value -> value.treatment() != null)) {
      throw new BadInputException(
          "Model "
              + kind.text()
              + " shares its parameters between treatments. State each once, without a treatment's name.");
    }
    if (covariates.isEmpty() == kind.usesCovariates()) {
      throw new BadInputException(
          "--covariates NAME and --model sfem-covariates go together. Give both or neither.");
    }
    return new Scenario(
        plan,
        kind,
        (strategies == null ? Plans.defaultStrategies(plan) : strategies).strategies(),
        stagePayoffs,
        covariates,
        stated);
  }
}
