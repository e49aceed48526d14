package dev.sumac.internal.kernels;

import dev.sumac.runtime.Kernel;

/** Defines generated classes. They are unloaded once none of their kernels is in use. */
public final class KernelLoader extends ClassLoader {
  /** Makes a loader that sees Sumac's run time and the JDK. */
  public KernelLoader() {
    super("sumac-generated", Kernel.class.getClassLoader());
  }

  /** Defines a kernel's class, and returns its instance. */
  public Kernel define(byte[] classFile) {
    Class<?> type = defineClass(null, classFile, 0, classFile.length);
    try {
      return (Kernel) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot load the generated " + type, e);
    }
  }
}
