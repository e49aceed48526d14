package com.example.service;

import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Posterior;
import dev.sumac.core.Variable;
import dev.sumac.search.MapResult;
import dev.sumac.search.MapSearch;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the service answers. All of its use of Sumac is here; any number of threads may call it. */
final class Queries {
  record MarginalsRequest(@Nullable Map<String, String> evidence, @Nullable List<String> targets) {}

  record Marginals(double log10Evidence, Map<String, Map<String, Double>> marginals) {}

  record MapRequest(@Nullable Map<String, String> evidence, @Nullable List<String> over) {}

  record MostProbable(Map<String, String> assignment, double probability, boolean optimal) {}

  private final Model model;
  private final Duration searchLimit;

  Queries(Model model, Duration searchLimit) {
    this.model = model;
    this.searchLimit = searchLimit;
  }

  Marginals marginals(MarginalsRequest request) {
    Posterior posterior = model.query(evidence(request.evidence()));
    List<String> targets = request.targets();
    if (targets == null || targets.isEmpty()) {
      targets = model.targets().stream().map(Variable::name).toList();
    }
    Map<String, Map<String, Double>> marginals = new LinkedHashMap<>();
    targets.forEach(target -> marginals.put(target, posterior.marginal(target)));
    return new Marginals(posterior.log10Evidence(), marginals);
  }

  MostProbable map(MapRequest request) {
    List<String> over = request.over();
    if (over == null || over.isEmpty()) {
      throw new InvalidInputException("'over' must list the variables to search over");
    }
    MapResult result =
        MapSearch.over(over).timeLimit(searchLimit).run(model, evidence(request.evidence()));
    return new MostProbable(result.assignment(), result.probability(), result.isOptimal());
  }

  private static Evidence evidence(@Nullable Map<String, String> states) {
    return Evidence.of(Objects.requireNonNullElse(states, Map.of()));
  }
}
