package dev.sumac.search;

import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.search.internal.wide.SearchHooks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A {@link MapSearch} bound to one evaluator, with scratch space that it keeps from case to case.
 * It belongs to one thread at a time. Each call replaces the evaluator's evidence, and gives the
 * same result as {@link MapSearch#run}.
 */
public final class MapSolver {
  private final Evaluator evaluator;
  private final Network network;
  private final Allowances allowances;
  private final Settings settings;

  /** Null for MPE, whose variables depend on the case. */
  private final @Nullable Search fixedSearch;

  MapSolver(Evaluator evaluator, @Nullable List<String> names, Settings settings) {
    this.evaluator = evaluator;
    this.network = evaluator.model().network();
    this.allowances = new Allowances(evaluator.model());
    this.settings = names == null ? settings.withExact() : settings;
    if (names == null) {
      fixedSearch = null;
    } else {
      List<Variable> variables = new ArrayList<>();
      for (String name : names) {
        variables.add(network.variable(name));
      }
      fixedSearch = searchOver(variables);
    }
  }

  /**
   * Searches under this evidence.
   *
   * @throws InvalidInputException if the evidence does not fit the model or observes a MAP variable
   */
  public MapResult solve(Evidence evidence) {
    int[] states = evidence.stateIndices(network);
    if (evidence.likelihoodVariables().isEmpty()) {
      evaluator.setStates(states);
    } else {
      evaluator.setEvidence(evidence);
    }
    return solve(states, evidence, () -> evidence);
  }

  /**
   * Searches under a state index, or {@link Evaluator#UNOBSERVED}, for each variable of the
   * network.
   *
   * @throws InvalidInputException if the evidence does not fit the model or observes a MAP variable
   */
  public MapResult solve(int[] states) {
    evaluator.setStates(states);
    return solve(states, Evidence.none(), () -> named(states));
  }

  /** How each of its searches begins. */
  BatchSearch.Opening opening() {
    int[] maximized = {};
    if (fixedSearch == null) {
      boolean once = settings.explainsWithoutSearch(network) && settings.wantsOneState();
      maximized = once && allowances.areAllDeclared() ? allowances.declared() : maximized;
    } else if (fixedSearch.mayEndAtFirstBound()) {
      maximized = fixedSearch.variables().stream().mapToInt(Variable::index).toArray();
    }
    return new BatchSearch.Opening(
        maximized,
        fixedSearch == null ? null : fixedSearch.variables(),
        fixedSearch != null && fixedSearch.onlySweeps(),
        allowances);
  }

  private Evidence named(int[] states) {
    Map<String, String> named = new HashMap<>();
    for (int v = 0; v < states.length; v++) {
      if (states[v] != Evaluator.UNOBSERVED) {
        named.put(network.variable(v).name(), network.variable(v).states().get(states[v]));
      }
    }
    return Evidence.of(named);
  }

  /** Few searches need all the evidence by name, and for a small one naming it is dear. */
  private MapResult solve(int[] states, Evidence likelihoods, Supplier<Evidence> evidence) {
    if (fixedSearch == null) {
      return explain(states, likelihoods, evidence);
    }
    for (Variable variable : fixedSearch.variables()) {
      if (states[variable.index()] != Evaluator.UNOBSERVED) {
        throw Allowances.observedAndAsked(variable);
      }
    }
    return fixedSearch.run(likelihoods, evidence);
  }

  private MapResult explain(int[] states, Evidence likelihoods, Supplier<Evidence> evidence) {
    List<Variable> free = allowances.free(v -> states[v] != Evaluator.UNOBSERVED);
    if (!settings.explainsWithoutSearch(network)) {
      return searchOver(free).run(likelihoods, evidence);
    }
    return settings.wantsOneState() ? maximizeOnce(free) : enumerate(free, evidence.get());
  }

  /** The best states in order come from tables, and are scored by looking them up. */
  private MapResult enumerate(List<Variable> free, Evidence evidence) {
    double log10Evidence = evaluator.log10Evidence();
    if (log10Evidence == Double.NEGATIVE_INFINITY) {
      return MapResult.impossible(free);
    }
    Evidence all = evidence.and(evaluator.model().given());
    SearchHooks.Scope scope =
        new SearchHooks.Scope(
            network, all, all.likelihoodVariables(), Runtime.getRuntime().maxMemory());
    SearchHooks.Compiler none =
        (cut, observable, targets) -> {
          throw new IllegalStateException("MPE has a table that cannot be looked up");
        };
    return new WideSolver(scope, none, same -> log10Evidence, null, settings).solve(all);
  }

  /** With no sum left below a maximum the bound is the answer, and nothing need be observable. */
  private MapResult maximizeOnce(List<Variable> free) {
    if (!allowances.areAllDeclared()) {
      free.forEach(allowances::requireDeclared);
    }
    double log10Evidence = evaluator.log10Evidence();
    if (log10Evidence == Double.NEGATIVE_INFINITY) {
      return MapResult.impossible(free);
    }
    int[] all = new int[network.variables().size()];
    double value = Math.min(log10Evidence, evaluator.maximize(allowances.declared(), all));
    return MapResult.proved(free, all, value, log10Evidence);
  }

  private Search searchOver(List<Variable> variables) {
    variables.forEach(allowances::requireSearchable);
    return new Search(new CircuitLandscape(evaluator, new Space(variables), allowances), settings);
  }
}
