package dev.sumac.cli.option;

import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.search.Initializer;
import dev.sumac.search.MapSearch;
import dev.sumac.search.SearchMethod;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The options that steer a MAP search, and what they ask of the compiler. */
public final class SearchOptions {
  private static final long PUBLISHED_EVALUATIONS = 150;
  private static final long DEFAULT_EVALUATIONS = 1_000;

  /** A guess for a search that ends only at a proof or a time limit. */
  private static final long OPEN_ENDED_EVALUATIONS = 20_000;

  private final Supplier<Optional<Initializer>> initializer;
  private final Supplier<Optional<SearchMethod>> method;
  private final Supplier<Optional<Integer>> evaluations;
  private final Supplier<Optional<Duration>> timeLimit;
  private final Supplier<Optional<Long>> seed;
  private final BooleanSupplier exact;

  public SearchOptions(Syntax syntax) {
    exact = syntax.flag("--exact", "Goes on until the answer is proved, or until the time limit.");
    timeLimit = timeLimitOption(syntax);
    evaluations =
        syntax.option(
            "--evaluations",
            "N",
            Values::positive,
            "Limits the local search. The initializer counts, and always finishes.");
    initializer =
        syntax.option(
            "--init",
            "START",
            text -> Values.choice(text, List.of(Initializer.values())),
            "Runs a published method from rand, mpe, ml or seq.");
    method =
        syntax.option(
            "--search",
            "METHOD",
            text -> Values.choice(text, List.of(SearchMethod.values())),
            "Runs a published method: none, first-peak, hill or taboo. Without this or --init, a"
                + " stronger mix of them runs.");
    seed = syntax.option("--seed", "N", Values::integer, "Seeds the search's random choices.");
  }

  public static Supplier<Optional<Duration>> timeLimitOption(Syntax syntax) {
    return syntax.option(
        "--time-limit",
        "SECONDS",
        Values::seconds,
        "Ends the search then, with the best state so far and a bound.");
  }

  public static Supplier<Optional<Integer>> topOption(Syntax syntax, String description) {
    return syntax.option("--top", "K", Values::positive, description);
  }

  public boolean isExact() {
    return exact.getAsBoolean();
  }

  public boolean isGiven() {
    return isExact()
        || isPublished()
        || timeLimit.get().isPresent()
        || evaluations.get().isPresent()
        || seed.get().isPresent();
  }

  public MapSearch over(List<String> variables) {
    return applyTo(MapSearch.over(variables));
  }

  /** That search with these options. */
  public MapSearch applyTo(MapSearch plain) {
    MapSearch search = plain;
    search = initializer.get().map(search::initializer).orElse(search);
    search = method.get().map(search::method).orElse(search);
    search = evaluations.get().map(search::evaluations).orElse(search);
    search = timeLimit.get().map(search::timeLimit).orElse(search);
    search = seed.get().map(search::seed).orElse(search);
    return isExact() ? search.exact() : search;
  }

  /** Adds what this many searches need to options that declare the user's own targets. */
  public CompileOptions prepare(
      CompileOptions options, Network network, List<String> over, long cases) {
    Set<String> targets = new LinkedHashSet<>(over);
    targets.addAll(options.targets().orElse(List.of()));
    if (initializer.get().equals(Optional.of(Initializer.MPE))) {
      // A variable that is not declared is summed out, and the start would not be the MPE.
      network.variables().stream().map(Variable::name).forEach(targets::add);
    }
    long expected = (long) ((double) cases * expectedEvaluations(network, over));
    return options
        .targets(targets)
        .maximized(isExact() ? over : List.of())
        .expectedQueries(Math.max(1, expected));
  }

  /** About how many evaluations one search takes. None takes more than there are states. */
  public double expectedEvaluations(Network network, List<String> over) {
    double states = 1;
    for (String name : over) {
      states *= network.variable(name).size();
    }
    return Math.min(states, (double) budget()) + over.size();
  }

  private long budget() {
    if (isExact()) {
      return OPEN_ENDED_EVALUATIONS;
    } else if (method.get().equals(Optional.of(SearchMethod.NONE))) {
      return 1;
    } else if (evaluations.get().isPresent()) {
      return evaluations.get().get();
    } else if (timeLimit.get().isPresent()) {
      return OPEN_ENDED_EVALUATIONS;
    }
    return isPublished() ? PUBLISHED_EVALUATIONS : DEFAULT_EVALUATIONS;
  }

  private boolean isPublished() {
    return initializer.get().isPresent() || method.get().isPresent();
  }
}
