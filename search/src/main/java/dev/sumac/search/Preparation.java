package dev.sumac.search;

import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.search.internal.wide.SearchHooks;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What a search asks of the compiler. The variables are null for MPE. */
record Preparation(@Nullable List<String> variables, Settings settings)
    implements SearchHooks<MapResult> {
  private static final long DEFAULT_EVALUATIONS = 1_000;

  /** A guess for a search that ends only at a proof or a time limit. */
  private static final long OPEN_ENDED_EVALUATIONS = 20_000;

  @Override
  public Needs needs(Network network, Evidence given) {
    List<String> free =
        network.variables().stream()
            .map(Variable::name)
            .filter(name -> !given.states().containsKey(name))
            .toList();
    double seconds =
        settings.nanos() == Budget.UNLIMITED ? Double.POSITIVE_INFINITY : settings.nanos() / 1e9;
    Settings.Published published = settings.published();
    if (variables == null && settings.explainsWithoutSearch(network)) {
      return new Needs(List.of(), free, List.of(), false, 1, 1, seconds);
    } else if (variables == null) {
      return new Needs(
          free,
          List.of(),
          free,
          published != null,
          DEFAULT_EVALUATIONS,
          Search.PAPER_EVALUATIONS,
          seconds);
    }
    double states = 1;
    for (String name : variables) {
      Variable variable = network.variable(name);
      if (given.states().containsKey(name)) {
        throw Allowances.observedAndAsked(variable);
      }
      states *= variable.size();
    }
    // A variable that is not declared is summed out, and the start would not be the MPE.
    boolean fromMpe = published != null && published.initializer() == Initializer.MPE;
    double evaluations = Math.min(states, (double) evaluations()) + variables.size();
    return new Needs(
        variables,
        fromMpe ? free : List.of(),
        settings.exact() ? variables : List.of(),
        published != null,
        evaluations,
        Math.min(evaluations, Search.PAPER_EVALUATIONS + variables.size()),
        seconds);
  }

  private long evaluations() {
    Settings.Published published = settings.published();
    if (!settings.exact() && published != null && published.method() == SearchMethod.NONE) {
      return 1;
    } else if (settings.isOpenEnded()) {
      return OPEN_ENDED_EVALUATIONS;
    }
    return settings.evaluationsOr(
        published != null ? Search.PAPER_EVALUATIONS : DEFAULT_EVALUATIONS);
  }

  @Override
  public Function<Evidence, MapResult> wide(
      Scope scope, Compiler compiler, ToDoubleFunction<Evidence> log10Evidence) {
    return new WideSolver(scope, compiler, log10Evidence, variables, settings)::solve;
  }
}
