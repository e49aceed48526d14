package dev.sumac.verify;

import dev.sumac.core.Factor;
import dev.sumac.core.Network;
import dev.sumac.core.NoisyMax;
import dev.sumac.core.Table;
import dev.sumac.core.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * A network as plain tables. A noisy-MAX too large to write out becomes a chain of extra variables,
 * numbered after the network's own: each is the strongest proposal so far.
 */
final class FactorGraph {
  private static final int LARGEST_EXPANSION = 1 << 16;

  private final Network network;
  private final List<Integer> sizes = new ArrayList<>();
  private final List<LogTable> tables = new ArrayList<>();

  FactorGraph(Network network) {
    this.network = network;
    network.variables().forEach(variable -> sizes.add(variable.size()));
    int[] ownSizes = sizes();
    for (Factor factor : network.factors()) {
      int[] scope = factor.scope().stream().mapToInt(Variable::index).toArray();
      if (factor instanceof Table table) {
        tables.add(LogTable.ofValues(scope, table.values()));
      } else if (scope.length == 1 || LogTable.cells(scope, ownSizes) <= LARGEST_EXPANSION) {
        expand(factor, scope, ownSizes);
      } else {
        chain((NoisyMax) factor, scope);
      }
    }
  }

  int[] sizes() {
    return sizes.stream().mapToInt(Integer::intValue).toArray();
  }

  List<LogTable> tables() {
    return tables;
  }

  private void expand(Factor factor, int[] scope, int[] ownSizes) {
    double[] values = new double[(int) LogTable.cells(scope, ownSizes)];
    int[] states = new int[network.variables().size()];
    for (int cell = 0; cell < values.length; cell++) {
      for (int i = scope.length - 1, rest = cell; i >= 0; rest /= ownSizes[scope[i--]]) {
        states[scope[i]] = rest % ownSizes[scope[i]];
      }
      values[cell] = factor.valueAt(states);
    }
    tables.add(LogTable.ofValues(scope, values));
  }

  private void chain(NoisyMax factor, int[] scope) {
    int parents = scope.length - 1;
    int size = sizes.get(scope[parents]);
    int soFar = newVariable(size);
    tables.add(LogTable.ofValues(new int[] {soFar}, factor.leak()));
    for (int parent = 0; parent < parents; parent++) {
      double[] effect = factor.effect(parent);
      double[] values = new double[size * effect.length];
      for (int before = 0; before < size; before++) {
        for (int cell = 0; cell < effect.length; cell++) {
          int proposal = cell % size;
          int row = before * effect.length + cell - proposal;
          values[row + Math.min(before, proposal)] += effect[cell];
        }
      }
      int next = parent == parents - 1 ? scope[parents] : newVariable(size);
      tables.add(LogTable.ofValues(new int[] {soFar, scope[parent], next}, values));
      soFar = next;
    }
  }

  private int newVariable(int size) {
    sizes.add(size);
    return sizes.size() - 1;
  }
}
