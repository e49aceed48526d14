package dev.sumac.compiler.internal.problem;

import dev.sumac.core.Network;
import dev.sumac.internal.factors.Factorization;
import dev.sumac.internal.factors.Potential;
import dev.sumac.internal.factors.Scopes;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.program.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What is left to eliminate once the declaration is folded in: the sum, over the possible states,
 * of the product of the leaves. A variable with one possible state is in no scope.
 *
 * @param states the network's indices of each variable's possible states
 * @param sizes how many those are
 */
public record Problem(
    Declaration declaration, int[][] states, int[] sizes, List<Leaf> leaves, Range range) {
  /** A table that elimination starts from. */
  public sealed interface Leaf {
    int[] scope();
  }

  /** Constants. */
  public record Parameters(Potential potential) implements Leaf {

    @Override
    public int[] scope() {
      return potential.scope();
    }
  }

  /**
   * Table entries that the gradient is taken by, and that must so not be folded.
   *
   * @param positions by cell, the entry's position in a gradient
   */
  public record Differentiable(Potential potential, int[] positions) implements Leaf {
    @Override
    public int[] scope() {
      return potential.scope();
    }
  }

  /** The indicators of one variable. */
  public record Indicators(int variable, int[] scope) implements Leaf {}

  /** A table whose entries lie further apart than this cannot be scaled without underflow. */
  private static final double WIDEST_SCALABLE = 1e-290;

  /** The problem for a declaration, with or without the gradient by the table entries. */
  public static Problem of(Declaration declaration, boolean gradient) {
    Network network = declaration.network();
    Factorization factorization =
        gradient
            ? Factorization.withEveryEntry(network)
            : new Factorization(
                network, v -> declaration.hasIndicators(v) || declaration.isGiven(v));
    List<Potential> tables = factorization.potentials();
    int entryTables = factorization.entryTables();
    int[] fullSizes = factorization.sizes();
    // An entry that is zero has a derivative, so it must rule out no state.
    int[][] states =
        Domains.possible(declaration, fullSizes, tables.subList(entryTables, tables.size()));
    int[] sizes = new int[states.length];
    for (int v = 0; v < sizes.length; v++) {
      sizes[v] = states[v].length;
    }
    List<Potential> potentials = new ArrayList<>();
    List<Leaf> leaves = new ArrayList<>();
    int firstEntry = 0;
    for (Potential table : tables) {
      int[] scope = varying(table.scope(), sizes);
      Potential selected = table.select(fullSizes, states, scope);
      potentials.add(selected);
      if (leaves.size() < entryTables) {
        leaves.add(
            new Differentiable(
                selected, shifted(table.cells(fullSizes, states, scope), firstEntry)));
        firstEntry += table.values().length;
      } else {
        leaves.add(new Parameters(selected));
      }
    }
    Range range = scale(potentials, sizes, network.isBayesian(), !gradient);
    for (int v = 0; v < declaration.given().length; v++) {
      if (declaration.hasIndicators(v)) {
        leaves.add(new Indicators(v, varying(new int[] {v}, sizes)));
      }
    }
    // Variables are eliminated in products, so there must be one.
    while (leaves.size() < 2) {
      leaves.add(new Parameters(new Potential(Scopes.EMPTY, new double[] {1})));
    }
    return new Problem(declaration, states, sizes, leaves, range);
  }

  /** The scope of each leaf. */
  public List<int[]> scopes() {
    List<int[]> scopes = new ArrayList<>(leaves.size());
    for (Leaf leaf : leaves) {
      scopes.add(leaf.scope());
    }
    return scopes;
  }

  private static int[] shifted(int[] cells, int by) {
    return Arrays.stream(cells).map(cell -> cell + by).toArray();
  }

  private static int[] varying(int[] scope, int[] sizes) {
    int[] varying = new int[scope.length];
    int count = 0;
    for (int v : scope) {
      if (sizes[v] > 1) {
        varying[count++] = v;
      }
    }
    return Arrays.copyOf(varying, count);
  }

  /**
   * Bounds the magnitudes. Partial sums of a Bayesian network never pass 1. A Markov network's
   * tables are divided in place by their largest entries, unless the gradient needs them as they
   * are, and its sums then never pass the number of joint states.
   */
  private static Range scale(
      List<Potential> potentials, int[] sizes, boolean bayesian, boolean mayDivide) {
    double log10Scale = 0;
    double log2Gain = 0;
    double log2Least = 0;
    for (Potential potential : potentials) {
      double[] values = potential.values();
      double greatest = 0;
      double least = Double.POSITIVE_INFINITY;
      for (double value : values) {
        greatest = value > greatest ? value : greatest;
        least = value > 0 && value < least ? value : least;
      }
      if (!bayesian && mayDivide && least / greatest > WIDEST_SCALABLE && greatest > 0) {
        for (int i = 0; i < values.length; i++) {
          values[i] /= greatest;
        }
        log10Scale += StrictMath.log10(greatest);
        least /= greatest;
      } else if (greatest > 1) {
        log2Gain += Range.log2(greatest);
      }
      log2Least += Range.log2(Math.min(1, least));
    }
    for (int v = 0; !bayesian && v < sizes.length; v++) {
      log2Gain += Range.log2(sizes[v]);
    }
    return new Range(log10Scale, log2Gain, log2Least);
  }
}
