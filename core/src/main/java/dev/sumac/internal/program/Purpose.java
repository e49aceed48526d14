package dev.sumac.internal.program;

import java.util.BitSet;

/**
 * What a {@link Schedule} is for.
 *
 * @param maximized the variables that the upward pass takes the maximum over. With any, there is no
 *     downward pass, and every value is stored. Nothing may change the set
 */
public record Purpose(Reach reach, BitSet maximized) {
  /** How much one run of a pass computes. Jars store the names. */
  public enum Reach {
    /** All of one case. */
    WHOLE,

    /** One block of one case. */
    BLOCK,

    /** All of a case in each SIMD lane. */
    LANES,

    /**
     * One block of one case, for results out of range. Unlike BLOCK it exists for a program of any
     * size, and surely keeps its derivatives at {@link Program#ownDerivatives}.
     */
    SCALED_BLOCK
  }

  /** Both passes, with sums alone. */
  public static Purpose sums(Reach reach) {
    return new Purpose(reach, new BitSet());
  }

  /** Whether it is the upward pass with some maximum. */
  public boolean maximizes() {
    return !maximized.isEmpty();
  }
}
