package org.qresfem.study.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
  private final String model;
  private final Scope scope;
  private final List<String> treatments;
  private final @Nullable Moments moments;
  private final int strategies;

  /** Positions in the layout. Free shares are left out, since they stand among the shares. */
  private final int[] parameters;

  private final List<String> columns = new ArrayList<>();

  /** By column, chain and iteration. A study keeps these, and lets the posterior go. */
  private final double[][][] draws;

  Quantities(Posterior posterior, Scope scope) {
    model = posterior.model().problem().kind().label();
    moments = posterior.moments();
    this.scope = scope;
    List<Arm> arms = posterior.model().problem().reported();
    treatments = arms.stream().map(Arm::name).toList();
    strategies = arms.get(0).strategies().size();
    List<String> names = posterior.model().layout().names();
    parameters =
        IntStream.range(0, names.size())
            .filter(i -> !names.get(i).startsWith(Parameter.SHARES + "["))
            .toArray();
    Arrays.stream(parameters).forEach(position -> columns.add(names.get(position)));
    for (Arm arm : arms) {
      arm.strategyNames().forEach(name -> columns.add("share[" + arm.name() + "," + name + "]"));
    }
    List<List<Draw>> chains = posterior.chains();
    draws = new double[columns.size()][chains.size()][chains.get(0).size()];
    for (int c = 0; c < chains.size(); c++) {
      for (int i = 0; i < chains.get(c).size(); i++) {
        store(chains.get(c).get(i), c, i);
      }
    }
  }

  private void store(Draw draw, int chain, int iteration) {
    int column = 0;
    for (int position : parameters) {
      draws[column++][chain][iteration] = draw.values()[position];
    }
    for (double[] logShares : draw.logShares()) {
      for (double logShare : logShares) {
        draws[column++][chain][iteration] = Math.exp(logShare);
      }
    }
  }

  /** The parameters' names, which are the first columns. */
  List<String> parameterNames() {
    return columns().subList(0, parameters.length);
  }

  /** The column of a strategy's share in a reported treatment. */
  int share(int arm, int strategy) {
    return parameters.length + arm * strategies + strategy;
  }

  /** A column's values in the draws that {@link Posterior#thinned} keeps. */
  double[] thinned(int column, int most) {
    double[][] chains = draws[column];
    int length = chains[0].length;
    return Arrays.stream(Posterior.evenlySpaced(chains.length * length, most))
        .mapToDouble(i -> chains[i / length][i % length])
        .toArray();
  }

  Summary summary(int column) {
    return moments == null
        ? Summaries.sampled(draws[column])
        : Summaries.integrated(moments.means()[column], moments.sds()[column], draws[column]);
  }

  @Override
  public String model() {
    return model;
  }

  @Override
  public Scope scope() {
    return scope;
  }

  @Override
  public List<String> treatments() {
    return treatments;
  }

  @Override
  public List<String> columns() {
    return List.copyOf(columns);
  }

  @Override
  public double[][] column(int index) {
    return Arrays.stream(draws[index]).map(double[]::clone).toArray(double[][]::new);
  }
}
