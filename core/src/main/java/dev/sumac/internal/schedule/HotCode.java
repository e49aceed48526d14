package dev.sumac.internal.schedule;

import dev.sumac.internal.kernels.KernelWarmUp;
import dev.sumac.internal.kernels.Microkernel;
import dev.sumac.internal.support.Lazy;
import dev.sumac.internal.support.Workers;
import dev.sumac.internal.system.Heap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Code that takes time to make and to warm up. That is done in the background, and only once the
 * work done without it would have repaid it. Thread-safe.
 */
public final class HotCode<T extends HotCode.Code> {
  /** However large, a few passes do not repay it. */
  private static final int LEAST_PASSES = 8;

  /** Anything that calls kernels. */
  public interface Code {
    /** The kernels that must be warm before it runs. */
    List<Microkernel> kernels();
  }

  private final long patience;
  private final Lazy<CompletableFuture<Optional<T>>> made;
  private volatile @Nullable T ready;
  private volatile boolean settled;

  /** Threads may lose one another's counts, which only delays the code. */
  private long work;

  /** Makes nothing yet. There may turn out to be no such code. */
  public HotCode(Limits limits, Supplier<Optional<T>> maker) {
    patience = limits.patience();
    made = new Lazy<>(() -> Workers.start(() -> Heap.tryAllocate(maker).flatMap(code -> code)));
  }

  /** Counts some multiply-adds, and gives the code if it is ready. From then on it only reads. */
  public @Nullable T use(long operations) {
    if (!settled) {
      if (work < patience) {
        work += Math.min(operations, patience / LEAST_PASSES + 1);
      } else if (patience == 0 || made.get().isDone()) {
        warm(patience == 0);
      }
    }
    return ready;
  }

  /** Counts the multiply-adds of a whole batch, before they are done. */
  public void expect(long operations) {
    if (work < patience) {
      work += Math.min(operations, patience);
    }
  }

  /** Makes the code now, and waits until it is warm. */
  public Optional<T> await() {
    warm(true);
    return Optional.ofNullable(ready);
  }

  /** Whether the code was made, but the JIT did not compile its kernels. */
  public boolean isGivenUp() {
    return settled && ready == null && made.get().join().isPresent();
  }

  private void warm(boolean wait) {
    T code = made.get().join().orElse(null);
    List<Microkernel> kernels = code == null ? List.of() : code.kernels();
    KernelWarmUp.State state = wait ? KernelWarmUp.await(kernels) : KernelWarmUp.request(kernels);
    if (state == KernelWarmUp.State.WARM) {
      ready = code;
    }
    settled = state != KernelWarmUp.State.COLD;
  }
}
