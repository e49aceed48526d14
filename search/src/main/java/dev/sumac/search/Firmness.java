package dev.sumac.search;

import dev.sumac.core.Variable;
import dev.sumac.search.MapResult.Alternative;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds each variable's next best state, with the rest of a joint state as it is. */
final class Firmness {
  private Firmness() {}

  /** The least firm first. An interrupt ends the list early. */
  static List<Alternative> of(Scored best, Landscape landscape, Budget budget) {
    int[] states = best.states();
    Space space = landscape.space();
    landscape.setAll(states);
    double scale = landscape.scoreNeighbours();
    double highest = 0;
    for (int i = 0; i < states.length; i++) {
      for (int x = 0; x < space.size(i); x++) {
        highest = Math.max(highest, landscape.score(i, x));
      }
    }
    List<Alternative> alternatives = new ArrayList<>();
    for (int i = 0; i < states.length && !budget.isInterrupted(); i++) {
      int next = -1;
      double nextValue = Double.NEGATIVE_INFINITY;
      for (int x = 0; x < space.size(i); x++) {
        double score = landscape.score(i, x);
        boolean reliable = landscape.scoresExactly(i) && score > Landscape.UNRELIABLE * highest;
        if (x != states[i]) {
          double value = reliable ? Math.log10(score) + scale : exactly(landscape, i, x, states[i]);
          if (next < 0 || value > nextValue) {
            next = x;
            nextValue = value;
          }
        }
      }
      if (next >= 0) {
        Variable variable = space.variables().get(i);
        alternatives.add(new Alternative(variable.name(), variable.states().get(next), nextValue));
      }
    }
    alternatives.sort(Comparator.comparingDouble(Alternative::log10Joint).reversed());
    return alternatives;
  }

  private static double exactly(Landscape landscape, int variable, int state, int own) {
    landscape.set(variable, state);
    double value = landscape.value();
    landscape.set(variable, own);
    return value;
  }
}
