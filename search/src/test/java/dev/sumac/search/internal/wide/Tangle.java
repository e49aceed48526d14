package dev.sumac.search.internal.wide;

import static dev.sumac.search.internal.table.LogFactor.ZERO;

import dev.sumac.internal.factors.Scopes;
import dev.sumac.search.internal.table.LogFactor;
import dev.sumac.search.internal.table.LogNetwork;
import dev.sumac.search.internal.table.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A small, dense random problem, and a referee that knows every value by enumeration. */
final class Tangle implements Referee {
  private static final int VARIABLES = 9;

  final LogNetwork network;

  /** By the states of the maximized variables, with 0 for the others. */
  final Map<List<Integer>, Double> values = new HashMap<>();

  final Map<List<Integer>, Double> submitted = new HashMap<>();
  final double tolerance;
  private final int wanted;
  double bound = Double.POSITIVE_INFINITY;

  Tangle(long seed, int summed, int wanted) {
    this.wanted = wanted;
    SplittableRandom random = new SplittableRandom(seed);
    int[] sizes = random.ints(VARIABLES, 2, 4).toArray();
    boolean[] maximized = new boolean[VARIABLES];
    Arrays.fill(maximized, summed, VARIABLES, true);
    double zeros = random.nextInt(3) * 0.12;
    double spread = new double[] {1, 5, 600}[random.nextInt(3)];
    boolean ties = random.nextBoolean();
    List<LogFactor> factors = new ArrayList<>();
    for (int f = 0; f < 18; f++) {
      int[] scope = random.ints(0, VARIABLES).distinct().limit(random.nextInt(2, 4)).toArray();
      double[] entries = new double[(int) Scopes.cells(scope, sizes)];
      Arrays.setAll(
          entries,
          i ->
              random.nextDouble() < zeros
                  ? ZERO
                  : spread * (ties ? random.nextInt(2) : random.nextDouble(-1, 1)));
      factors.add(new LogFactor(scope, entries));
    }
    network = LogNetwork.of(sizes, maximized, factors, random.ints(VARIABLES, 0, 5).toArray());
    tolerance = 1e-13 * (100 + network.magnitude());
    int[] states = new int[VARIABLES];
    for (int cell = 0; cell < Scopes.cells(Scopes.upTo(VARIABLES), sizes); cell++) {
      for (int v = 0, rest = cell; v < VARIABLES; rest /= sizes[v++]) {
        states[v] = rest % sizes[v];
      }
      values.merge(key(states), network.valueAt(states), Tangle::sum);
    }
  }

  private static double sum(double a, double b) {
    return Math.min(a, b) == ZERO
        ? Math.max(a, b)
        : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
  }

  List<Integer> key(int[] states) {
    List<Integer> key = new ArrayList<>();
    for (int v = 0; v < VARIABLES; v++) {
      key.add(network.maximized()[v] ? states[v] : 0);
    }
    return key;
  }

  /** The best values above zero, as many as are wanted. */
  double[] top(Map<List<Integer>, Double> among) {
    return among.values().stream()
        .filter(v -> v > ZERO)
        .mapToDouble(v -> -v)
        .sorted()
        .limit(wanted)
        .map(v -> -v)
        .toArray();
  }

  double optimum() {
    return Arrays.stream(top(values)).max().orElse(ZERO);
  }

  @Override
  public void submit(int[] states, Meter meter) {
    submitted.put(key(states), values.get(key(states)));
  }

  @Override
  public double threshold() {
    double[] top = top(submitted);
    return top.length < wanted ? ZERO : top[wanted - 1];
  }

  @Override
  public void best(int[] into) {
    submitted.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .ifPresent(best -> Arrays.setAll(into, best.getKey()::get));
  }

  /** Refuses a bound that leaves out a state which should be among the best. */
  @Override
  public void tighten(double claimed) {
    if (claimed < bound) {
      bound = claimed;
      double limit = Math.max(claimed, threshold()) + tolerance;
      values.forEach(
          (key, value) -> {
            if (value > limit && !submitted.containsKey(key)) {
              throw new AssertionError(key + " has " + value + ", above the bound " + claimed);
            }
          });
    }
  }

  @Override
  public boolean wantsSeveral() {
    return wanted > 1;
  }

  @Override
  public boolean isSettled() {
    return bound <= threshold();
  }
}
