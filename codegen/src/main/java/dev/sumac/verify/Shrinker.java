package dev.sumac.verify;

import dev.sumac.core.Evidence;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Drops findings from failing evidence, in ever smaller runs, until none can go. */
final class Shrinker {
  private Shrinker() {}

  static Difference shrink(Difference first, Function<Evidence, Optional<Difference>> check) {
    Difference smallest = first;
    int run = names(first.evidence()).size();
    while (run > 0) {
      boolean dropped = false;
      List<String> names = names(smallest.evidence());
      for (int from = 0; from < names.size(); from += run) {
        List<String> gone = names.subList(from, Math.min(from + run, names.size()));
        Optional<Difference> smaller = check.apply(smallest.evidence().without(gone));
        if (smaller.isPresent()) {
          smallest = smaller.get();
          dropped = true;
        }
      }
      // Dropping one finding can make an earlier one needless, so single ones go round again.
      run = run == 1 && dropped ? 1 : run / 2;
    }
    return smallest;
  }

  private static List<String> names(Evidence evidence) {
    List<String> names = new ArrayList<>(evidence.states().keySet());
    names.addAll(evidence.likelihoodVariables());
    return names;
  }
}
