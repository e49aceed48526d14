package dev.sumac.search;

import org.jspecify.annotations.Nullable;

/** The options of a {@link MapSearch}. A limit that is not set is {@link Budget#UNLIMITED}. */
record Settings(
    @Nullable Published published,
    long evaluations,
    long nanos,
    long seed,
    boolean exact,
    int top) {

  static final Settings DEFAULTS =
      new Settings(null, Budget.UNLIMITED, Budget.UNLIMITED, 0, false, 1);

  /** One of the paper's methods. */
  record Published(Initializer initializer, SearchMethod method) {}

  Settings withInitializer(Initializer initializer) {
    SearchMethod method = published == null ? SearchMethod.TABOO : published.method();
    return new Settings(new Published(initializer, method), evaluations, nanos, seed, exact, top);
  }

  Settings withMethod(SearchMethod method) {
    Initializer initializer = published == null ? Initializer.SEQ : published.initializer();
    return new Settings(new Published(initializer, method), evaluations, nanos, seed, exact, top);
  }

  Settings withEvaluations(long limit) {
    return new Settings(published, limit, nanos, seed, exact, top);
  }

  Settings withNanos(long limit) {
    return new Settings(published, evaluations, limit, seed, exact, top);
  }

  Settings withSeed(long newSeed) {
    return new Settings(published, evaluations, nanos, newSeed, exact, top);
  }

  Settings withExact() {
    return new Settings(published, evaluations, nanos, seed, true, top);
  }

  Settings withTop(int k) {
    return new Settings(published, evaluations, nanos, seed, exact, k);
  }

  /** The evaluations allowed before any exact phase, where a strategy would like this many. */
  long evaluationsOr(long usual) {
    boolean timeIsTheBudget = nanos != Budget.UNLIMITED && !exact;
    return evaluations != Budget.UNLIMITED || timeIsTheBudget ? evaluations : usual;
  }
}
