package dev.sumac.verify;

import java.util.Optional;

/** What a {@link Verifier} found. Immutable. */
public final class Verification {
  private final Optional<Difference> difference;
  private final Optional<String> changedFactor;
  private final boolean checkedMpe;

  Verification(
      Optional<Difference> difference, Optional<String> changedFactor, boolean checkedMpe) {
    this.difference = difference;
    this.changedFactor = changedFactor;
    this.checkedMpe = checkedMpe;
  }

  /** Whether there is neither a difference nor a changed factor. */
  public boolean agrees() {
    return difference.isEmpty() && changedFactor.isEmpty();
  }

  /** The first wrong answer, with findings dropped from its evidence until none can go. */
  public Optional<Difference> difference() {
    return difference;
  }

  /**
   * The variable, or in a Markov network the scope, of a factor that the model was compiled with
   * other numbers for. That is a disagreement even if no case felt it.
   */
  public Optional<String> changedFactor() {
    return changedFactor;
  }

  /** Whether MPE was checked too, which needs a model that declares every variable. */
  public boolean checkedMpe() {
    return checkedMpe;
  }

  @Override
  public String toString() {
    return difference
        .map(Difference::toString)
        .or(() -> changedFactor.map(scope -> "compiled from other numbers for " + scope))
        .orElse("no difference");
  }
}
