package dev.sumac.codegen;

import dev.sumac.codegen.internal.link.CodeLimits;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.compiler.internal.build.Thresholds;
import dev.sumac.core.Network;

/**
 * Limits that force each form of generated code, and each kind of split, on small networks. All but
 * the default put every table in strips that can be.
 */
@SuppressWarnings("ImmutableEnumChecker") // The fields are records of numbers.
enum Form {
  DEFAULT(Thresholds.DEFAULT, CodeLimits.DEFAULT),
  A_METHOD_PER_SUM(
      new Thresholds(1 << 20, 1), new CodeLimits(1 << 20, 0, 1, 0, 2048, 400, 0, true, 1e9)),
  SHORT_METHODS(
      new Thresholds(4, 0.9), new CodeLimits(1 << 20, 1 << 20, 300, 0, 2048, 400, 0, true, 1e9)),
  STRAIGHT_BETWEEN_LOOPS(
      new Thresholds(4, 0.6), new CodeLimits(1 << 20, 8, 4000, 100, 16, 400, 0, true, 1e9)),
  ROW_LOOPS(new Thresholds(1 << 20, 1), new CodeLimits(0, 0, 1, 0, 3, 0, 0, true, 1e9)),
  PATCHES(new Thresholds(0, 0), new CodeLimits(0, 0, 1, 0, 1, 0, 0, false, 1e9)),
  TAILORED_TILES(new Thresholds(0, 0), new CodeLimits(0, 0, 1, 1000, 40, 20, 0, true, 1e9)),
  MIXED_LOOPS(new Thresholds(2, 0.5), new CodeLimits(0, 0, 1, 2, 8, 9, 0, true, 1e9));

  /** Enough queries for every form of code, and too few for a long search for an order. */
  static final CompileOptions OPTIONS = CompileOptions.defaults().expectedQueries(50_000);

  final Thresholds thresholds;
  final CodeLimits limits;

  Form(Thresholds thresholds, CodeLimits limits) {
    this.thresholds = thresholds;
    this.limits = limits;
  }

  Compilation compile(Network network, CompileOptions options) {
    return Compilation.of(network, options, thresholds, limits);
  }
}
