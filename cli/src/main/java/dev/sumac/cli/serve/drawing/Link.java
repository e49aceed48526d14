package dev.sumac.cli.serve.drawing;

import dev.sumac.core.Factor;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A line between two variables, by their indices.
 *
 * @param curve x and y of its start, then of three points for each cubic Bézier segment; empty for
 *     a straight line
 */
public record Link(int from, int to, List<Double> curve) {
  /** From each parent to its child, or in a Markov network between variables of one factor. */
  static List<Link> of(Network network) {
    Set<Link> links = new LinkedHashSet<>();
    for (int f = 0; f < network.factors().size(); f++) {
      Factor factor = network.factors().get(f);
      for (Variable from : factor.scope()) {
        for (Variable to : factor.scope()) {
          boolean linked =
              network.isBayesian()
                  ? to.index() == f && from.index() != f
                  : from.index() < to.index();
          if (linked) {
            links.add(new Link(from.index(), to.index(), List.of()));
          }
        }
      }
    }
    return List.copyOf(links);
  }
}
