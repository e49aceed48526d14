package dev.sumac.internal.stored;

import dev.sumac.runtime.Kernel;

/** Defines generated classes. They are unloaded once none of their kernels is in use. */
final class KernelLoader extends ClassLoader {
  /** Makes a loader that sees Sumac's run time and the JDK. */
  KernelLoader() {
    super("sumac-generated", Kernel.class.getClassLoader());
  }

  /** Defines a kernel's class, and returns its instance. */
  Kernel define(byte[] classFile) {
    Class<?> type = defineClass(null, classFile, 0, classFile.length);
    try {
      return (Kernel) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot load the generated " + type, e);
    }
  }
}
