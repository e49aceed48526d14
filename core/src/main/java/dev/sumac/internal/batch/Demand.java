package dev.sumac.internal.batch;

import java.util.BitSet;

/**
 * What a batch observes and asks for, by variable index. Nothing may change the sets.
 *
 * @param observed the variables with a finding in some case
 * @param known those of the targets with a finding in every case
 */
public record Demand(BitSet observed, BitSet targets, BitSet known) {
  /** Whether code for this demand serves another with the same targets. */
  public boolean covers(Demand other) {
    Demand both = widened(other);
    return both.observed.equals(observed) && both.known.equals(known);
  }

  /** The least demand that covers this one and another with the same targets. */
  public Demand widened(Demand other) {
    BitSet either = (BitSet) observed.clone();
    either.or(other.observed);
    BitSet both = (BitSet) known.clone();
    both.and(other.known);
    return new Demand(either, targets, both);
  }
}
