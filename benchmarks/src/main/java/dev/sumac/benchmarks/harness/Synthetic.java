package dev.sumac.benchmarks.harness;

import dev.sumac.core.Evaluator;
import dev.sumac.core.Factor;
import dev.sumac.core.Network;
import dev.sumac.core.NetworkBuilder;
import dev.sumac.core.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded networks and cases. */
public final class Synthetic {
  private static final int CASES = 256;
  private static final int CHAIN_PARENTS = 2;
  private static final List<String> CHAIN_STATES = List.of("low", "middle", "high");

  private Synthetic() {}

  /** Variables of three states, each with the two before it as parents, and dense tables. */
  public static Network chain(int length, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    NetworkBuilder builder = Network.builder("chain");
    List<String> names = new ArrayList<>();
    for (int v = 0; v < length; v++) {
      names.add("X" + v);
      List<String> parents = names.subList(Math.max(0, v - CHAIN_PARENTS), v);
      int width = CHAIN_STATES.size();
      double[] table = random.doubles((int) Math.pow(width, parents.size() + 1), 0.1, 1).toArray();
      for (int row = 0; row < table.length; row += width) {
        double sum = Arrays.stream(table, row, row + width).sum();
        for (int i = row; i < row + width; i++) {
          table[i] /= sum;
        }
      }
      builder.variable(names.get(v), CHAIN_STATES).table(names.get(v), parents, table);
    }
    return builder.build();
  }

  /** Cases drawn from the network, in which each leaf is observed with probability 0.8. */
  public static Workload sampled(Network network) {
    double[] chances = new double[network.variables().size()];
    Arrays.fill(chances, 0.8);
    for (Factor factor : network.factors()) {
      parents(factor).forEach(parent -> chances[parent.index()] = 0);
    }
    return sampled(network, chances);
  }

  /** Cases drawn from the network, each of which observes about this many variables. */
  public static Workload sampled(Network network, int findings) {
    double[] chances = new double[network.variables().size()];
    Arrays.fill(chances, (double) findings / chances.length);
    return sampled(network, chances);
  }

  private static Workload sampled(Network network, double[] chances) {
    SplittableRandom random = new SplittableRandom(1);
    List<int[]> cases = new ArrayList<>();
    while (cases.size() < CASES) {
      int[] states = Workload.nothingObserved(network);
      for (int v = 0; v < states.length; v++) {
        draw(network, v, states, random);
      }
      for (int v = 0; v < states.length; v++) {
        states[v] = random.nextDouble() < chances[v] ? states[v] : Evaluator.UNOBSERVED;
      }
      cases.add(states);
    }
    return new Workload(network, cases);
  }

  private static void draw(Network network, int variable, int[] states, SplittableRandom random) {
    if (states[variable] != Evaluator.UNOBSERVED) {
      return;
    }
    Factor factor = network.factors().get(variable);
    parents(factor).forEach(parent -> draw(network, parent.index(), states, random));
    double left = random.nextDouble();
    int chosen = 0;
    for (int state = 0; left >= 0 && state < network.variable(variable).size(); state++) {
      states[variable] = state;
      double probability = factor.valueAt(states);
      chosen = probability > 0 ? state : chosen;
      left -= probability;
    }
    states[variable] = chosen;
  }

  private static List<Variable> parents(Factor factor) {
    return factor.scope().subList(0, factor.scope().size() - 1);
  }
}
