package dev.sumac.search;

import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.core.TooLargeException;
import dev.sumac.core.Variable;
import dev.sumac.search.internal.table.LogNetwork;
import dev.sumac.search.internal.wide.Case;
import dev.sumac.search.internal.wide.CutCircuit;
import dev.sumac.search.internal.wide.SearchHooks;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Answers cases by {@link WideSearch}, on a circuit that is compiled once. Threads may share it.
 */
final class WideSolver {
  /** A circuit for the cases that observe just these variables. */
  private record Special(boolean[] cut, CutCircuit circuit) {}

  private final Network network;
  private final SearchHooks.Scope scope;
  private final SearchHooks.Compiler compiler;
  private final ToDoubleFunction<Evidence> log10Evidence;
  private final Settings settings;
  private final @Nullable List<Variable> over;
  private final Case given;
  private final boolean[] observable;

  /** Empty if a candidate can be scored only with a case's findings cut as well. */
  private final Optional<CutCircuit> general;

  private volatile @Nullable Special lastSpecial;

  /** Prepares MAP over some variables, or for null MPE. */
  WideSolver(
      SearchHooks.Scope scope,
      SearchHooks.Compiler compiler,
      ToDoubleFunction<Evidence> log10Evidence,
      @Nullable List<String> names,
      Settings settings) {
    this.scope = scope;
    this.compiler = compiler;
    this.log10Evidence = log10Evidence;
    this.settings = settings;
    network = scope.network();
    over = names == null ? null : names.stream().map(network::variable).toList();
    given = Case.of(network, scope.given());
    observable = new boolean[network.variables().size()];
    scope.observable().forEach(name -> observable[network.variable(name).index()] = true);
    general = tryGeneral();
  }

  private Optional<CutCircuit> tryGeneral() {
    boolean[] cut = cut(given);
    try {
      return Optional.of(new CutCircuit(given, cut, observable, compiler));
    } catch (TooLargeException e) {
      for (int v = 0; v < cut.length; v++) {
        if (observable[v] && !cut[v]) {
          return Optional.empty();
        }
      }
      throw e;
    }
  }

  /** Searches under evidence that has been checked, and that includes the given findings. */
  MapResult solve(Evidence evidence) {
    Case findings = Case.of(network, evidence);
    List<Variable> variables = asked(findings);
    Space space = new Space(variables);
    LogNetwork problem = findings.problem(variables);
    return general
        .orElseGet(() -> special(findings))
        .withEvaluator(
            findings,
            evaluator ->
                new WideSearch(evaluator, space, settings)
                    .run(problem, () -> log10Evidence.applyAsDouble(evidence), scope.bytes()));
  }

  private CutCircuit special(Case findings) {
    boolean[] cut = cut(findings);
    Special special = lastSpecial;
    if (special == null || !Arrays.equals(special.cut, cut)) {
      special = new Special(cut, new CutCircuit(given, cut, observable, compiler));
      lastSpecial = special;
    }
    return special.circuit;
  }

  private List<Variable> asked(Case findings) {
    if (over == null) {
      return network.variables().stream().filter(v -> !findings.isObserved(v.index())).toList();
    }
    for (Variable variable : over) {
      if (findings.isObserved(variable.index())) {
        throw Allowances.observedAndAsked(variable);
      }
    }
    return over;
  }

  private boolean[] cut(Case findings) {
    boolean[] cut = new boolean[observable.length];
    for (int v = 0; v < cut.length; v++) {
      cut[v] = findings.isObserved(v);
    }
    asked(findings).forEach(variable -> cut[variable.index()] = true);
    return cut;
  }
}
