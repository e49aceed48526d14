package dev.sumac.spark;

import dev.sumac.core.Model;
import dev.sumac.core.Variable;
import dev.sumac.search.MapSearch;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What to answer for each row, by name, so that it can travel with a task. Null is the default. */
record Question(
    @Nullable List<String> targets,
    List<String> over,
    @Nullable Long evaluations,
    @Nullable Long seed,
    String prefix)
    implements Serializable {
  static final Question DEFAULT = new Question(null, List.of(), null, null, "");

  Question withTargets(List<String> names) {
    return new Question(names, over, evaluations, seed, prefix);
  }

  Question withOver(List<String> names) {
    return new Question(targets, names, evaluations, seed, prefix);
  }

  Question withEvaluations(long count) {
    return new Question(targets, over, count, seed, prefix);
  }

  Question withSeed(long value) {
    return new Question(targets, over, evaluations, value, prefix);
  }

  Question withPrefix(String text) {
    return new Question(targets, over, evaluations, seed, text);
  }

  List<Variable> targetsIn(Model model) {
    if (targets == null) {
      return model.targets();
    }
    return targets.stream().distinct().map(model.network()::variable).toList();
  }

  MapSearch search() {
    MapSearch search = MapSearch.over(over);
    search = evaluations == null ? search : search.evaluations(evaluations);
    return seed == null ? search : search.seed(seed);
  }
}
