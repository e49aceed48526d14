package dev.sumac.internal.support;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made once, on first use. Reading it afterwards takes no lock. */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> maker;
  private volatile @Nullable T value;

  /** Defers a computation. */
  public Lazy(Supplier<T> maker) {
    this.maker = maker;
  }

  @Override
  public T get() {
    T made = value;
    return made != null ? made : make();
  }

  private synchronized T make() {
    T made = value;
    if (made == null) {
      made = maker.get();
      value = made;
    }
    return made;
  }
}
