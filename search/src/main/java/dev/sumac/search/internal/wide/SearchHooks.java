package dev.sumac.search.internal.wide;

import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * What a search and the compiler tell each other, since neither module may use the other's inside.
 *
 * @param <R> the result of a search
 */
public interface SearchHooks<R> {
  /**
   * What a search needs of a circuit of the whole network.
   *
   * @param searched the variables that it sets, which must be observable and targets
   * @param read further variables that must be targets
   * @param lastToGo the variables to eliminate as late as may be, for the sake of a proof
   * @param published whether it is a published method, which runs on no other circuit
   * @param evaluations about how many it makes, which says how hard the compiler should work
   * @param leastEvaluations with fewer than these, it could not do its job
   * @param seconds its time limit, or infinity
   */
  record Needs(
      List<String> searched,
      List<String> read,
      List<String> lastToGo,
      boolean published,
      double evaluations,
      double leastEvaluations,
      double seconds) {}

  /** A model, and the multiply-adds of its upward pass. */
  record Priced(Model model, long operations) {}

  /** Compiles the circuits that score candidates. */
  interface Compiler {
    /** A model with these observable variables and targets; refused if it will not fit. */
    Priced compile(Network network, Collection<String> observable, Collection<String> targets);
  }

  /**
   * What is known of all the cases to come.
   *
   * @param given holds in every case
   * @param observable the variables that a case may have evidence on
   * @param bytes the memory limit
   */
  record Scope(Network network, Evidence given, Collection<String> observable, long bytes) {}

  /** The needs of the search on a network with these findings compiled in. */
  Needs needs(Network network, Evidence given);

  /**
   * Prepares to search without a circuit of the whole network. Any thread may use the result.
   *
   * @param log10Evidence gives log10 Pr(e), or NaN if that is out of reach
   */
  Function<Evidence, R> wide(
      Scope scope, Compiler compiler, ToDoubleFunction<Evidence> log10Evidence);
}
