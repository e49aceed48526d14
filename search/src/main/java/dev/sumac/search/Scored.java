package dev.sumac.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A joint state s with log10 Pr(s, e). The state alone decides equality. */
final class Scored {
  private final int[] states;
  private final double value;

  Scored(int[] states, double value) {
    this.states = states;
    this.value = value;
  }

  int[] states() {
    return states;
  }

  double value() {
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Scored that && Arrays.equals(states, that.states);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(states);
  }
}
