package dev.sumac.internal.support;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;

/**
 * A lock-free pool of scratch objects. A new one is made only when no idle one is found, so their
 * number follows the callers at work at once, and no thread holds one between calls.
 */
public final class Pool<T> {
  /** Places are a cache line apart, so that threads at different places do not disturb others. */
  private static final int SPACING = 16;

  /** Beyond this many, an idle object is left to the garbage collector. */
  private static final int PLACES =
      Integer.highestOneBit(Math.max(64, 4 * Runtime.getRuntime().availableProcessors()));

  private final AtomicReferenceArray<T> idle = new AtomicReferenceArray<>(PLACES * SPACING);
  private final Supplier<T> maker;

  public Pool(Supplier<T> maker) {
    this.maker = maker;
  }

  public T take() {
    int home = home();
    for (int i = 0; i < PLACES; i++) {
      int place = ((home + i) & (PLACES - 1)) * SPACING;
      T found = idle.get(place);
      if (found != null && idle.compareAndSet(place, found, null)) {
        return found;
      }
    }
    return maker.get();
  }

  public void give(T object) {
    int home = home();
    for (int i = 0; i < PLACES; i++) {
      int place = ((home + i) & (PLACES - 1)) * SPACING;
      if (idle.get(place) == null && idle.compareAndSet(place, null, object)) {
        return;
      }
    }
  }

  /** A thread tends to get back the object that it gave, which is still in its cache. */
  private static int home() {
    return System.identityHashCode(Thread.currentThread());
  }
}
