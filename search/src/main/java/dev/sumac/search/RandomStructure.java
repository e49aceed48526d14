package dev.sumac.search;

import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.NetworkBuilder;
import dev.sumac.core.TooLargeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A random acyclic graph from one of the two generators of Park and Darwiche (2001), which {@link
 * #quantify} turns into a Bayesian network. The variables are X0, X1 and so on, each after its
 * parents and with the states "0" and "1". Immutable; the same seeds give the same network.
 */
public final class RandomStructure {
  /** The chances, in percent, of 0 to 5 parents under the first generator. */
  private static final int[] PARENT_COUNT_PERCENT = {20, 10, 20, 25, 20, 5};

  /** A table over this many binary parents already takes 16 MB. */
  private static final int MAX_PARENTS = 20;

  private final int[][] parents;

  private RandomStructure(int[][] parents) {
    this.parents = parents;
  }

  /**
   * The first generator: each variable has 0 to 5 parents, drawn from the {@code connectivity}
   * variables just before it. The width is at most the connectivity.
   */
  public static RandomStructure withConnectivity(int variables, int connectivity, long seed) {
    require(connectivity >= 1, "the connectivity must be at least 1, not " + connectivity);
    SplittableRandom random = new SplittableRandom(seed);
    int[][] parents = new int[count(variables)][];
    for (int v = 0; v < variables; v++) {
      int first = Math.max(0, v - connectivity);
      int wanted = Math.min(parentCount(random), v - first);
      parents[v] = new int[wanted];
      for (int found = 0, candidate = first; found < wanted; candidate++) {
        if (random.nextInt(v - candidate) < wanted - found) {
          parents[v][found++] = candidate;
        }
      }
    }
    return new RandomStructure(parents);
  }

  /** The second generator: each pair has an edge, towards the later variable, with this chance. */
  public static RandomStructure withEdgeProbability(int variables, double probability, long seed) {
    require(
        probability >= 0 && probability <= 1,
        "the edge probability must be from 0 to 1, not " + probability);
    SplittableRandom random = new SplittableRandom(seed);
    int[][] parents = new int[count(variables)][];
    for (int v = 0; v < variables; v++) {
      parents[v] = IntStream.range(0, v).filter(p -> random.nextDouble() < probability).toArray();
    }
    return new RandomStructure(parents);
  }

  /**
   * Draws the distributions. That of a root is uniform at random. In every other row, one state,
   * chosen at random, has a probability uniform in [0, bias) and the other has the rest.
   *
   * @param bias from 0, which makes all but the roots deterministic, to 0.5
   * @throws TooLargeException if a variable has more than 20 parents
   */
  public Network quantify(double bias, long seed) {
    require(bias >= 0 && bias <= 0.5, "the bias must be from 0 to 0.5, not " + bias);
    for (int v = 0; v < parents.length; v++) {
      if (parents[v].length > MAX_PARENTS) {
        throw new TooLargeException(
            name(v)
                + " has "
                + parents[v].length
                + " parents, and the limit is "
                + MAX_PARENTS
                + "; try a lower edge probability");
      }
    }
    // Split, so that one seed for both the structure and its numbers does not tie them together.
    SplittableRandom random = new SplittableRandom(seed).split();
    NetworkBuilder builder = Network.builder("random");
    for (int v = 0; v < parents.length; v++) {
      List<String> names = new ArrayList<>();
      Arrays.stream(parents[v]).forEach(parent -> names.add(name(parent)));
      double[] rows = new double[2 << names.size()];
      for (int row = 0; row < rows.length; row += 2) {
        double probability = random.nextDouble() * (names.isEmpty() ? 1 : bias);
        int state = random.nextInt(2);
        rows[row + state] = probability;
        rows[row + 1 - state] = 1 - probability;
      }
      builder.variable(name(v), "0", "1").table(name(v), names, rows);
    }
    return builder.build();
  }

  private static int parentCount(SplittableRandom random) {
    int count = 0;
    for (int draw = random.nextInt(100); draw >= PARENT_COUNT_PERCENT[count]; count++) {
      draw -= PARENT_COUNT_PERCENT[count];
    }
    return count;
  }

  private static int count(int variables) {
    require(variables >= 1, "the number of variables must be at least 1, not " + variables);
    return variables;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new InvalidInputException(message);
    }
  }

  private static String name(int variable) {
    return "X" + variable;
  }
}
