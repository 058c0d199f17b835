package org.qresfem.study.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qresfem.engine.fit.Draw;
import org.qresfem.engine.fit.Moments;
import org.qresfem.engine.fit.Posterior;
import org.qresfem.model.Arm;
import org.qresfem.model.Parameter;
import org.qresfem.posterior.Summaries;
import org.qresfem.result.DrawTable;
import org.qresfem.result.Scope;
import org.qresfem.result.Summary;

/** What is reported of a posterior: its parameters, then the shares in each treatment in turn. */
final class Quantities implements DrawTable {
  private final Posterior posterior;
  private final Scope scope;
  private final List<Arm> arms;
  private final int strategies;

  /** Positions in the layout. Free shares are left out, since they stand among the shares. */
  private final List<Integer> parameters;

  private final List<String> columns = new ArrayList<>();

  Quantities(Posterior posterior, Scope scope) {
    this.posterior = posterior;
    this.scope = scope;
    arms = posterior.model().problem().reported();
    strategies = arms.get(0).strategies().size();
    List<String> names = posterior.model().layout().names();
    parameters =
        IntStream.range(0, names.size())
            .filter(i -> !names.get(i).startsWith(Parameter.SHARES + "["))
            .boxed()
            .toList();
    parameters.forEach(position -> columns.add(names.get(position)));
    for (Arm arm : arms) {
      arm.strategyNames().forEach(name -> columns.add("share[" + arm.name() + "," + name + "]"));
    }
  }

  /** The parameters' names, which are the first columns. */
  List<String> parameterNames() {
    return columns().subList(0, parameters.size());
  }

  /** The column of a strategy's share in a reported treatment. */
  int share(int arm, int strategy) {
    return parameters.size() + arm * strategies + strategy;
  }

  /** A column's value in one draw. */
  double value(Draw draw, int column) {
    int share = column - parameters.size();
    return share < 0
        ? draw.values()[parameters.get(column)]
        : Math.exp(draw.logShares()[share / strategies][share % strategies]);
  }

  Summary summary(int column) {
    Moments moments = posterior.moments();
    if (moments == null) {
      return Summaries.sampled(column(column));
    }
    Summary drawn =
        Summaries.plain(Arrays.stream(column(column)).flatMapToDouble(Arrays::stream).toArray());
    return Summary.of(
        moments.means()[column],
        moments.sds()[column],
        drawn.median(),
        drawn.lower(),
        drawn.upper());
  }

  @Override
  public String model() {
    return posterior.model().problem().kind().label();
  }

  @Override
  public Scope scope() {
    return scope;
  }

  @Override
  public List<String> treatments() {
    return arms.stream().map(Arm::name).toList();
  }

  @Override
  public List<String> columns() {
    return List.copyOf(columns);
  }

  @Override
  public double[][] column(int index) {
    double[][] chains = new double[posterior.chains().size()][];
    for (int c = 0; c < chains.length; c++) {
      List<Draw> chain = posterior.chains().get(c);
      chains[c] = new double[chain.size()];
      for (int i = 0; i < chain.size(); i++) {
        chains[c][i] = value(chain.get(i), index);
      }
    }
    return chains;
  }
}
