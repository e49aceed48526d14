package dev.sumac.search;

import dev.sumac.core.Factor;
import dev.sumac.core.Network;
import dev.sumac.core.NoisyMax;
import dev.sumac.search.internal.wide.Pincer;
import org.jspecify.annotations.Nullable;

/**
 * The options of a {@link MapSearch}. A limit that is not set is {@link Budget#UNLIMITED}. Only a
 * fresh copy is ever changed.
 */
final class Settings {
  static final Settings DEFAULTS = new Settings();

  /** One of the paper's methods. */
  record Published(Initializer initializer, SearchMethod method) {}

  private @Nullable Published published;
  private long evaluations = Budget.UNLIMITED;
  private long nanos = Budget.UNLIMITED;
  private long seed;
  private boolean exact;
  private int top = 1;
  private int threads = 1;
  private boolean firmness;
  private MapSearch.@Nullable Listener listener;

  private Settings() {}

  @Nullable Published published() {
    return published;
  }

  Settings withInitializer(Initializer initializer) {
    Settings copy = copy();
    copy.published =
        new Published(initializer, published == null ? SearchMethod.TABOO : published.method());
    return copy;
  }

  Settings withMethod(SearchMethod method) {
    Settings copy = copy();
    copy.published =
        new Published(published == null ? Initializer.SEQ : published.initializer(), method);
    return copy;
  }

  long evaluations() {
    return evaluations;
  }

  Settings withEvaluations(long evaluations) {
    Settings copy = copy();
    copy.evaluations = evaluations;
    return copy;
  }

  long nanos() {
    return nanos;
  }

  Settings withNanos(long nanos) {
    Settings copy = copy();
    copy.nanos = nanos;
    return copy;
  }

  long seed() {
    return seed;
  }

  Settings withSeed(long seed) {
    Settings copy = copy();
    copy.seed = seed;
    return copy;
  }

  boolean exact() {
    return exact;
  }

  Settings withExact() {
    Settings copy = copy();
    copy.exact = true;
    return copy;
  }

  int top() {
    return top;
  }

  Settings withTop(int top) {
    Settings copy = copy();
    copy.top = top;
    return copy;
  }

  int threads() {
    return threads;
  }

  Settings withThreads(int threads) {
    Settings copy = copy();
    copy.threads = threads;
    return copy;
  }

  boolean firmness() {
    return firmness;
  }

  Settings withFirmness() {
    Settings copy = copy();
    copy.firmness = true;
    return copy;
  }

  MapSearch.@Nullable Listener listener() {
    return listener;
  }

  Settings withListener(MapSearch.Listener listener) {
    Settings copy = copy();
    copy.listener = listener;
    return copy;
  }

  /** The evaluations allowed before any exact phase, where a strategy would like this many. */
  long evaluationsOr(long usual) {
    boolean timeIsTheBudget = nanos != Budget.UNLIMITED && !exact;
    return evaluations != Budget.UNLIMITED || timeIsTheBudget ? evaluations : usual;
  }

  /** Whether only a proof or the time limit ends the search. */
  boolean isOpenEnded() {
    return exact || (nanos != Budget.UNLIMITED && evaluations == Budget.UNLIMITED);
  }

  /** Whether one max pass is all that MPE takes, where it needs no search. */
  boolean wantsOneState() {
    return top == 1 && !firmness;
  }

  /**
   * Whether MPE does without a search on the circuit. The helpers of a noisy-MAX are summed out.
   */
  boolean explainsWithoutSearch(Network network) {
    for (Factor factor : network.factors()) {
      if (factor instanceof NoisyMax) {
        return false;
      }
    }
    return published == null;
  }

  /** What a search on tables may use, beside the circuits in this much memory. */
  Pincer.Means means(long bytes) {
    return new Pincer.Means(bytes / 2.0, threads, seed);
  }

  private Settings copy() {
    Settings copy = new Settings();
    copy.published = published;
    copy.evaluations = evaluations;
    copy.nanos = nanos;
    copy.seed = seed;
    copy.exact = exact;
    copy.top = top;
    copy.threads = threads;
    copy.firmness = firmness;
    copy.listener = listener;
    return copy;
  }
}
