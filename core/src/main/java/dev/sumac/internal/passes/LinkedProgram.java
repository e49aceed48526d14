package dev.sumac.internal.passes;

import dev.sumac.internal.kernels.CodeSupply;
import dev.sumac.internal.kernels.Tiers;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.program.Purpose;
import dev.sumac.internal.program.Range;
import dev.sumac.internal.support.Lazy;
import dev.sumac.internal.system.Heap;
import dev.sumac.internal.walk.WideNumbers;
import dev.sumac.internal.walk.WideStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * A program with its generated code loaded: all that a model's evaluators share. What only some
 * queries need is made on first use. Thread-safe.
 */
public final class LinkedProgram {
  /** One evaluator's slots for incremental passes may take this share of the heap. */
  private static final double INCREMENTAL_HEAP_SHARE = 0.125;

  /** The code for this many sets of maximized variables is kept. */
  private static final int KEPT_MAXIMA = 4;

  final Tiers whole;
  final long upwardOperations;

  /** Empty if the program is too small to gain from it, or the heap has no room to spare. */
  final Lazy<Optional<Tiers>> incremental;

  final Lazy<WidePasses.Walkers> wideWalkers;

  /** Empty if the program's constants or the heap rule out scaled passes. */
  final Lazy<Optional<ScaledPasses.Plan>> scaled;

  final Marginals marginals;

  /** The indices of the variables that can be asked for. */
  final int[] targets;

  /** The blocks that hold table entries; none without the gradient. */
  final int[] entryBlocks;

  private final Declaration declaration;
  private final Range range;
  private final Program program;
  private final Lazy<WideNumbers> wideConstants;
  private final CodeSupply code;

  /** The latest first. Threads may lose one another's additions, which costs only time. */
  private volatile List<MaxCode> maxima = List.of();

  /** Joins a program and its code. */
  public LinkedProgram(Declaration declaration, Range range, Program program, CodeSupply code) {
    this.declaration = declaration;
    this.range = range;
    this.program = program;
    this.code = code;
    whole = Tiers.from(code.link(Purpose.sums(Purpose.Reach.WHOLE)).orElseThrow());
    upwardOperations = program.upwardOperations();
    incremental = new Lazy<>(this::incrementalIfWorthwhile);
    wideConstants = new Lazy<>(() -> WideNumbers.of(program.constants()));
    wideWalkers = new Lazy<>(() -> WidePasses.Walkers.of(program));
    scaled =
        new Lazy<>(
            () -> hasRoomForBlocks() ? ScaledPasses.Plan.of(program, code) : Optional.empty());
    marginals = new Marginals(declaration, program.blocks());
    targets = indices(declaration.target());
    entryBlocks = new int[program.entries().steps()];
    for (int s = 0; s < entryBlocks.length; s++) {
      entryBlocks[s] = program.blocks().firstStep() + s;
    }
  }

  /** What the program was compiled for. */
  public Declaration declaration() {
    return declaration;
  }

  /** What is known of its magnitudes. */
  public Range range() {
    return range;
  }

  /** Its instructions. */
  public Program program() {
    return program;
  }

  WideStore newWideStore() {
    return new WideStore(program, wideConstants.get());
  }

  /** Makes the fastest code for the sums of one case now, and returns whether it has strips. */
  public boolean await() {
    incremental.get().ifPresent(Tiers::await);
    scaled.get().ifPresent(plan -> plan.tiers().await());
    return whole.await();
  }

  /** The code for a maximum over these variables. */
  public MaxCode maxCode(int[] variables) {
    BitSet maximized = declaration.maximized(variables);
    List<MaxCode> kept = maxima;
    for (MaxCode known : kept) {
      if (known.isFor(maximized)) {
        return known;
      }
    }
    List<MaxCode> more = new ArrayList<>(kept.subList(0, Math.min(kept.size(), KEPT_MAXIMA - 1)));
    more.add(0, new MaxCode(program, code, maximized));
    maxima = more;
    return more.get(0);
  }

  private boolean hasRoomForBlocks() {
    double room = INCREMENTAL_HEAP_SHARE * Runtime.getRuntime().maxMemory() / Double.BYTES;
    return program.incrementalSlots() <= Math.min(room, Integer.MAX_VALUE / 2.0);
  }

  private Optional<Tiers> incrementalIfWorthwhile() {
    return !hasRoomForBlocks()
        ? Optional.empty()
        : Heap.tryAllocate(() -> code.link(Purpose.sums(Purpose.Reach.BLOCK)))
            .flatMap(schedule -> schedule.map(Tiers::from));
  }

  private static int[] indices(boolean[] flags) {
    int[] indices = new int[flags.length];
    int count = 0;
    for (int v = 0; v < flags.length; v++) {
      if (flags[v]) {
        indices[count++] = v;
      }
    }
    return Arrays.copyOf(indices, count);
  }
}
