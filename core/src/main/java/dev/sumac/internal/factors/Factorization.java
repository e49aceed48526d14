package dev.sumac.internal.factors;

import dev.sumac.core.Factor;
import dev.sumac.core.Network;
import dev.sumac.core.NoisyMax;
import dev.sumac.core.Table;
import dev.sumac.core.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A network as plain tables. Barren variables, which nothing declared depends on, sum to 1 and are
 * left out. A noisy-MAX becomes a chain of small tables over helper variables.
 */
public final class Factorization {
  private final List<Integer> sizes = new ArrayList<>();
  private final List<Potential> potentials = new ArrayList<>();
  private int entryTables;

  /** Lists the tables that a question about the variables that matter depends on. */
  public Factorization(Network network, IntPredicate matters) {
    this(network);
    boolean[] needed = neededFactors(network, matters);
    for (int f = 0; f < needed.length; f++) {
      Factor factor = network.factors().get(f);
      if (needed[f] && factor instanceof Table table) {
        potentials.add(new Potential(indices(table), table.values()));
      } else if (needed[f]) {
        addChain((NoisyMax) factor);
      }
    }
    if (!network.isBayesian()) {
      addUnusedVariables();
    }
  }

  private Factorization(Network network) {
    for (Variable variable : network.variables()) {
      sizes.add(variable.size());
    }
  }

  /**
   * All the tables, with each entry of the network in a cell of its own. Those tables come first,
   * in the order of {@link Network#entryOffset}, and any others follow.
   */
  public static Factorization withEveryEntry(Network network) {
    Factorization all = new Factorization(network);
    List<Potential> links = new ArrayList<>();
    for (Factor factor : network.factors()) {
      if (factor instanceof Table table) {
        all.potentials.add(new Potential(indices(table), table.values()));
      } else {
        all.addProposals((NoisyMax) factor, links);
      }
    }
    all.entryTables = all.potentials.size();
    all.potentials.addAll(links);
    if (!network.isBayesian()) {
      all.addUnusedVariables();
    }
    return all;
  }

  /** How many of the first tables hold the entries for a gradient; see {@link #withEveryEntry}. */
  public int entryTables() {
    return entryTables;
  }

  /** The number of states of the network's variables, then of the helpers. */
  public int[] sizes() {
    int[] all = new int[sizes.size()];
    for (int v = 0; v < all.length; v++) {
      all[v] = sizes.get(v);
    }
    return all;
  }

  /** The tables whose product is the network, over the variables and the helpers. */
  public List<Potential> potentials() {
    return potentials;
  }

  private static boolean[] neededFactors(Network network, IntPredicate matters) {
    boolean[] needed = new boolean[network.factors().size()];
    if (!network.isBayesian()) {
      Arrays.fill(needed, true);
      return needed;
    }
    ArrayDeque<Integer> pending = new ArrayDeque<>();
    for (int v = 0; v < needed.length; v++) {
      if (matters.test(v)) {
        pending.add(v);
      }
    }
    while (!pending.isEmpty()) {
      int v = pending.remove();
      if (!needed[v]) {
        needed[v] = true;
        for (int parent : indices(network.factors().get(v))) {
          pending.add(parent);
        }
      }
    }
    return needed;
  }

  /** In a Markov network, a variable in no factor still multiplies the sum by its size. */
  private void addUnusedVariables() {
    boolean[] used = new boolean[sizes.size()];
    for (Potential potential : potentials) {
      for (int v : potential.scope()) {
        used[v] = true;
      }
    }
    for (int v = 0; v < used.length; v++) {
      if (!used[v]) {
        double[] ones = new double[sizes.get(v)];
        Arrays.fill(ones, 1);
        potentials.add(new Potential(new int[] {v}, ones));
      }
    }
  }

  /** Each link is the stronger of the link before it and one parent's proposal. */
  private void addChain(NoisyMax node) {
    int[] scope = indices(node);
    int parents = scope.length - 1;
    int states = sizes.get(scope[parents]);
    int link = parents == 0 ? scope[parents] : addHelper(states);
    potentials.add(new Potential(new int[] {link}, node.leak()));
    for (int p = 0; p < parents; p++) {
      int next = p == parents - 1 ? scope[parents] : addHelper(states);
      double[] effect = node.effect(p);
      double[] values = new double[Math.multiplyExact(effect.length, states)];
      for (int cell = 0; cell < effect.length; cell++) {
        int proposal = cell % states;
        for (int before = 0; before < states; before++) {
          values[(cell - proposal + before) * states + Math.min(before, proposal)] += effect[cell];
        }
      }
      potentials.add(new Potential(new int[] {scope[p], link, next}, values));
      link = next;
    }
  }

  /** As a chain, but each proposal is a helper too, so that no link adds entries together. */
  private void addProposals(NoisyMax node, List<Potential> links) {
    int[] scope = indices(node);
    int parents = scope.length - 1;
    int states = sizes.get(scope[parents]);
    double[] stronger = new double[Math.multiplyExact(states * states, states)];
    for (int pair = 0; pair < states * states; pair++) {
      stronger[pair * states + Math.min(pair / states, pair % states)] = 1;
    }
    int leak = parents == 0 ? scope[parents] : addHelper(states);
    for (int p = 0, link = leak; p < parents; p++) {
      int proposal = addHelper(states);
      int next = p == parents - 1 ? scope[parents] : addHelper(states);
      potentials.add(new Potential(new int[] {scope[p], proposal}, node.effect(p)));
      links.add(new Potential(new int[] {proposal, link, next}, stronger));
      link = next;
    }
    potentials.add(new Potential(new int[] {leak}, node.leak()));
  }

  private int addHelper(int states) {
    sizes.add(states);
    return sizes.size() - 1;
  }

  private static int[] indices(Factor factor) {
    int[] indices = new int[factor.scope().size()];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = factor.scope().get(i).index();
    }
    return indices;
  }
}
