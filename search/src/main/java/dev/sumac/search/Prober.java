package dev.sumac.search;

import java.util.Arrays;

/**
 * Bounds each state of a variable at a node of a branch and bound. A state that is ruled out at one
 * node is not tried again below it.
 */
final class Prober {
  private final CircuitLandscape landscape;
  private final Budget budget;
  private final Standings standings;

  /** Names the current branch's node at each depth; no name is used twice, and none is 0. */
  private final long[] path;

  private final int[][] ruledOutAtDepth;
  private final long[][] ruledOutAtNode;

  Prober(CircuitLandscape landscape, Budget budget, Standings standings) {
    this.landscape = landscape;
    this.budget = budget;
    this.standings = standings;
    Space space = landscape.space();
    path = new long[space.dimensions() + 1];
    Arrays.fill(path, 1);
    ruledOutAtDepth = new int[space.dimensions()][];
    ruledOutAtNode = new long[space.dimensions()][];
    Arrays.setAll(ruledOutAtDepth, i -> new int[space.size(i)]);
    Arrays.setAll(ruledOutAtNode, i -> new long[space.size(i)]);
  }

  /** Forgets what was ruled out at the node of this depth. */
  void leave(int depth) {
    path[depth]++;
  }

  /**
   * Writes a bound for each state of a free variable, none above that of the node.
   *
   * @return false if the budget ended first
   */
  boolean probe(int variable, int depth, double nodeBound, double[] bounds) {
    int candidates = 0;
    for (int x = 0; x < bounds.length; x++) {
      boolean out = isRuledOut(variable, x);
      bounds[x] = out ? Double.NEGATIVE_INFINITY : nodeBound;
      candidates += out ? 0 : 1;
    }
    boolean complete = true;
    for (int x = 0; complete && candidates > 1 && x < bounds.length; x++) {
      complete = !standings.admits(bounds[x]) || tighten(variable, x, bounds);
      if (!standings.admits(bounds[x]) && !isRuledOut(variable, x)) {
        ruledOutAtDepth[variable][x] = depth;
        ruledOutAtNode[variable][x] = path[depth];
      }
    }
    landscape.set(variable, Landscape.FREE);
    return complete;
  }

  private boolean isRuledOut(int variable, int state) {
    return ruledOutAtNode[variable][state] == path[ruledOutAtDepth[variable][state]];
  }

  private boolean tighten(int variable, int state, double[] bounds) {
    if (!budget.allowsMore()) {
      return false;
    }
    budget.spend();
    landscape.set(variable, state);
    bounds[state] = Math.min(bounds[state], landscape.bound());
    return true;
  }
}
