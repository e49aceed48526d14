package dev.sumac.internal.kernels;

import dev.sumac.internal.program.Purpose;
import dev.sumac.internal.support.Lazy;
import dev.sumac.internal.support.Workers;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The fastest code so far for one purpose. Faster code takes time to generate and to warm up, so
 * that is done in the background, and only once the passes have done enough work to repay it. All
 * tiers give the same bits from the same slots, so one may replace another between any two calls.
 * Thread-safe.
 */
public final class Tiers {
  /** The multiply-adds after which the next tier is made: some tens of milliseconds. */
  private static final long PATIENCE = 30_000_000;

  /** However large, a few passes do not repay scheduling them. */
  private static final int LEAST_PASSES = 8;

  /** The same for the partial passes of a search, whose variables may never be asked for again. */
  private static final int LEAST_PARTIAL_PASSES = 256;

  private final long mostPerPass;
  private final Lazy<CompletableFuture<Void>> climb;
  private volatile @Nullable LinkedSchedule best;
  private volatile boolean barren;

  /** Threads may lose one another's counts, which only delays the climb. */
  private long patience = PATIENCE;

  private Tiers(
      @Nullable LinkedSchedule first, Supplier<Optional<LinkedSchedule>> generated, int passes) {
    best = first;
    mostPerPass = PATIENCE / passes;
    climb =
        new Lazy<>(
            () ->
                Workers.begin(
                    () -> generated.get().ifPresentOrElse(this::climbFrom, () -> barren = true)));
  }

  /** Begins with this scalar code. */
  public static Tiers from(LinkedSchedule scalar) {
    return new Tiers(scalar, () -> Optional.of(scalar), LEAST_PASSES);
  }

  /** Begins with no code, so that the caller must walk the program. */
  public static Tiers onceHot(CodeSupply code, Purpose purpose) {
    boolean partial = purpose.reach() == Purpose.Reach.BLOCK;
    return new Tiers(null, () -> code.link(purpose), partial ? LEAST_PARTIAL_PASSES : LEAST_PASSES);
  }

  /** The code to run now, if there is any. */
  public @Nullable LinkedSchedule best() {
    return best;
  }

  /** The code to run now, of tiers that began with some. */
  public LinkedSchedule code() {
    return Objects.requireNonNull(best);
  }

  /** Whether the climb has found that there is no code for the purpose. */
  public boolean isBarren() {
    return barren;
  }

  /** Takes note of some work. Once the climb has begun this writes nothing. */
  public void count(long operations) {
    if (patience > 0) {
      patience -= Math.min(operations, mostPerPass);
      if (patience <= 0) {
        begin();
      }
    }
  }

  /** If the climb fails, say for lack of memory, the present tier goes on. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void begin() {
    climb.get();
  }

  /** Climbs at once, waits for the last tier, and returns whether that has strips. */
  public boolean await() {
    climb.get().join();
    LinkedSchedule last = best;
    return last != null && !last.warmUp().isEmpty();
  }

  private void climbFrom(LinkedSchedule scalar) {
    best = scalar;
    if (VectorApi.suitsStrips()) {
      scalar
          .withStrips()
          .filter(strips -> KernelWarmUp.run(strips, 0))
          .ifPresent(strips -> best = strips);
    }
  }
}
