package dev.sumac.search;

import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.Factor;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Evaluates a {@link TableModel} by brute force. It takes every liberty that the interface allows:
 * derivatives come scaled, the small ones are lost, and each kind of pass rounds its own way.
 */
final class TableEvaluator implements Evaluator {
  /** The observed states at each call for derivatives, in order. */
  final List<List<Integer>> visits = new ArrayList<>();

  private final TableModel model;
  private final Network network;
  private final List<Variable> order;
  private final double[][] indicators;

  /** The joint states above zero, with their cells in a table whose first variable is fastest. */
  private final List<Entry> joint = new ArrayList<>();

  private final int cells;

  @SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
  private record Entry(int cell, int[] states, double value) {}

  TableEvaluator(TableModel model) {
    this.model = model;
    network = model.network();
    order = model.order().stream().map(network::variable).toList();
    indicators = new double[order.size()][];
    cells = order.stream().mapToInt(Variable::size).reduce(1, (a, b) -> a * b);
    for (int cell = 0; cell < cells; cell++) {
      int[] states = new int[order.size()];
      int rest = cell;
      for (Variable variable : order) {
        states[variable.index()] = rest % variable.size();
        rest /= variable.size();
      }
      double value = 1;
      for (Factor factor : network.factors()) {
        value *= factor.valueAt(states);
      }
      if (value > 0) {
        joint.add(new Entry(cell, states, value));
      }
    }
    setEvidence(Evidence.none());
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public void setEvidence(Evidence evidence) {
    for (Variable variable : order) {
      String name = variable.name();
      String state = evidence.states().getOrDefault(name, model.given().states().get(name));
      observe(variable.index(), state == null ? UNOBSERVED : variable.stateIndex(state));
      evidence.likelihood(name).ifPresent(weights -> setLikelihood(variable.index(), weights));
    }
  }

  @Override
  public void setStates(int[] states) {
    for (int v = 0; v < states.length; v++) {
      observe(v, states[v]);
    }
  }

  @Override
  public void observe(int variable, int state) {
    indicators[variable] = new double[network.variable(variable).size()];
    Arrays.setAll(indicators[variable], x -> state == UNOBSERVED || x == state ? 1 : 0);
  }

  @Override
  public void setLikelihood(int variable, double[] weights) {
    indicators[variable] = weights.clone();
  }

  @Override
  public double log10Evidence() {
    double sum = 0;
    for (Entry entry : joint) {
      sum += weight(entry, -1);
    }
    return Math.log10(sum);
  }

  @Override
  public boolean marginals(double[] out) {
    throw new UnsupportedOperationException("a search has no use for every marginal");
  }

  @Override
  public boolean marginal(int variable, double[] out) {
    double[] sums = sumsByState(variable, -1);
    double total = Arrays.stream(sums).sum();
    for (int x = 0; total > 0 && x < sums.length; x++) {
      out[x] = sums[x] / total;
    }
    return total > 0;
  }

  @Override
  public boolean retraction(int variable, double[] out) {
    throw new UnsupportedOperationException("a search takes derivatives instead");
  }

  @Override
  public double derivatives(int[] variables, double[] out) {
    visits.add(Arrays.stream(variables).mapToObj(v -> largest(indicators[v], 0, v)).toList());
    List<double[]> rows = Arrays.stream(variables).mapToObj(v -> sumsByState(v, v)).toList();
    double largest = rows.stream().flatMapToDouble(Arrays::stream).max().orElse(0);
    double scale = largest > 0 ? largest / 7 : 1;
    for (int i = 0; i < variables.length; i++) {
      for (int x = 0; x < rows.get(i).length; x++) {
        double value = rows.get(i)[x];
        out[network.stateOffset(variables[i]) + x] = value < 1e-20 * largest ? 0 : value / scale;
      }
    }
    return Math.log10(scale);
  }

  @Override
  public double maximize(int[] variables, int[] states) {
    double[][] tables = new double[order.size() + 1][];
    tables[0] = new double[cells];
    joint.forEach(entry -> tables[0][entry.cell()] = weight(entry, -1));
    for (int step = 0; step < order.size(); step++) {
      Variable variable = order.get(step);
      boolean maximized = IntStream.of(variables).anyMatch(v -> v == variable.index());
      double[] next = new double[tables[step].length / variable.size()];
      for (int cell = 0; cell < tables[step].length; cell++) {
        int to = cell / variable.size();
        double value = tables[step][cell];
        next[to] = maximized ? Math.max(next[to], value) : next[to] + value;
      }
      tables[step + 1] = next;
    }
    double bound = tables[order.size()][0];
    for (int step = order.size() - 1, cell = 0; bound > 0 && step >= 0; step--) {
      Variable variable = order.get(step);
      int state = largest(tables[step], cell * variable.size(), variable.index());
      states[variable.index()] = state;
      cell = cell * variable.size() + state;
    }
    return Math.log10(bound);
  }

  private int largest(double[] values, int from, int variable) {
    int best = 0;
    for (int x = 1; x < network.variable(variable).size(); x++) {
      best = values[from + x] > values[from + best] ? x : best;
    }
    return best;
  }

  private double[] sumsByState(int variable, int retracted) {
    double[] sums = new double[network.variable(variable).size()];
    for (Entry entry : joint) {
      sums[entry.states()[variable]] += weight(entry, retracted);
    }
    return sums;
  }

  private double weight(Entry entry, int retracted) {
    double weight = entry.value();
    for (int v = 0; v < indicators.length && weight > 0; v++) {
      weight *= v == retracted ? 1 : indicators[v][entry.states()[v]];
    }
    return weight;
  }
}
