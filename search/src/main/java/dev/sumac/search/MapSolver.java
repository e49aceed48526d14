package dev.sumac.search;

import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.NoisyMax;
import dev.sumac.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A {@link MapSearch} bound to one evaluator, with scratch space that it keeps from case to case.
 * It belongs to one thread at a time. Each call replaces the evaluator's evidence, and gives the
 * same result as {@link MapSearch#run}.
 */
public final class MapSolver {
  private final Evaluator evaluator;
  private final Network network;
  private final Declarations declarations;
  private final Settings settings;

  /** Null for MPE, whose variables depend on the case. */
  private final @Nullable Search fixedSearch;

  MapSolver(Evaluator evaluator, @Nullable List<String> names, Settings settings) {
    this.evaluator = evaluator;
    this.network = evaluator.model().network();
    this.declarations = new Declarations(evaluator.model());
    this.settings = settings;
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
    evaluator.setEvidence(evidence);
    return solve(variable -> evidence.states().containsKey(variable.name()), evidence);
  }

  /**
   * Searches under a state index, or {@link Evaluator#UNOBSERVED}, for each variable of the
   * network.
   *
   * @throws InvalidInputException if the evidence does not fit the model or observes a MAP variable
   */
  public MapResult solve(int[] states) {
    evaluator.setStates(states);
    return solve(variable -> states[variable.index()] != Evaluator.UNOBSERVED, Evidence.none());
  }

  private MapResult solve(Predicate<Variable> observed, Evidence likelihoods) {
    if (fixedSearch == null) {
      return explain(observed, likelihoods);
    }
    for (Variable variable : fixedSearch.variables()) {
      if (observed.test(variable)) {
        throw Declarations.observedAndAsked(variable);
      }
    }
    return fixedSearch.run(likelihoods);
  }

  private MapResult explain(Predicate<Variable> observed, Evidence likelihoods) {
    List<Variable> free = new ArrayList<>();
    for (Variable variable : network.variables()) {
      if (!observed.test(variable) && !declarations.isGiven(variable)) {
        free.add(variable);
      }
    }
    boolean onePassAnswers =
        settings.top() == 1
            && settings.published() == null
            && network.factors().stream().noneMatch(NoisyMax.class::isInstance);
    return onePassAnswers ? maximizeOnce(free) : searchOver(free).run(likelihoods);
  }

  /** With no sum left below a maximum the bound is the answer, and nothing need be observable. */
  private MapResult maximizeOnce(List<Variable> free) {
    free.forEach(declarations::requireDeclared);
    double log10Evidence = evaluator.log10Evidence();
    if (log10Evidence == Double.NEGATIVE_INFINITY) {
      return MapResult.impossible(free);
    }
    int[] all = new int[network.variables().size()];
    double value = Math.min(log10Evidence, evaluator.maximize(declarations.declared(), all));
    int[] states = new int[free.size()];
    for (int i = 0; i < states.length; i++) {
      states[i] = all[free.get(i).index()];
    }
    return new MapResult(
        free, List.of(new Scored(states, value)), log10Evidence, value, new Effort(1, 1, 0));
  }

  private Search searchOver(List<Variable> variables) {
    variables.forEach(declarations::requireSearchable);
    return new Search(new Problem(evaluator, new Space(variables), declarations), settings);
  }
}
