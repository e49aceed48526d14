package dev.sumac.codegen;

import dev.sumac.codegen.internal.link.CodeLimits;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.compiler.internal.build.Thresholds;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.internal.schedule.Limits;

/**
 * Limits that force each form of code, and each kind of split, on small networks. All but the
 * default use their fastest code from the first query on. Those that track no changes get
 * straight-line max passes.
 */
@SuppressWarnings("ImmutableEnumChecker") // The fields are records of numbers.
enum Form {
  DEFAULT(Thresholds.DEFAULT, CodeLimits.DEFAULT),
  A_METHOD_PER_SUM(new Thresholds(1 << 20, 1), limits(1 << 20, 0, 1, 0, 1 << 20)),
  SHORT_METHODS(new Thresholds(4, 0.9), limits(1 << 20, 1 << 20, 300, 0, 1 << 20)),
  STRAIGHT_BETWEEN_LOOPS(new Thresholds(4, 0.6), limits(1 << 20, 8, 4000, 1 << 20, 0)),
  ROWS(new Thresholds(1 << 20, 1), limits(0, 0, 1, 0, 0)),
  TABLES(new Thresholds(0, 0), limits(0, 0, 1, 0, 0)),
  TABLES_AND_ROWS(new Thresholds(2, 0.5), limits(0, 0, 1, 0, 1 << 20));

  /** Enough queries for every form of code, and too few for a long search for an order. */
  static final CompileOptions OPTIONS = CompileOptions.defaults().expectedQueries(50_000);

  final Thresholds thresholds;
  final CodeLimits limits;

  Form(Thresholds thresholds, CodeLimits limits) {
    this.thresholds = thresholds;
    this.limits = limits;
  }

  private static CodeLimits limits(int straight, int table, int bytes, long tracked, long listed) {
    return new CodeLimits(straight, table, bytes, new Limits(tracked, listed, 0));
  }

  Compilation compile(Network network, CompileOptions options) {
    return Compilation.of(network, options, thresholds, limits);
  }

  /** A model that keeps to its first code until it is told to make the rest. */
  Model cold(Network network, CompileOptions options) {
    Limits never =
        new Limits(
            limits.runTime().trackedOperations(),
            limits.runTime().listedOperations(),
            Long.MAX_VALUE);
    CodeLimits cold =
        new CodeLimits(
            limits.straightOperations(), limits.straightTable(), limits.methodBytes(), never);
    return Compilation.of(network, options, thresholds, cold).model();
  }
}
