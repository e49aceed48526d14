package dev.sumac.spark;

import dev.sumac.search.MapSearch;
import java.io.Serializable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The options of each row's search, in a form that can travel with a task. Null is the default. */
record SearchBudget(@Nullable Long evaluations, @Nullable Long seed, boolean exact)
    implements UnaryOperator<MapSearch>, Serializable {
  static final SearchBudget DEFAULT = new SearchBudget(null, null, false);

  @Override
  public MapSearch apply(MapSearch plain) {
    MapSearch search = evaluations == null ? plain : plain.evaluations(evaluations);
    search = seed == null ? search : search.seed(seed);
    return exact ? search.exact() : search;
  }
}
