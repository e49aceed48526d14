package dev.sumac.cli.command;

/**
 * Turns SIMD on for the commands that gain by it. With {@code --add-modules} the launcher would
 * have to choose before the size of the job is known, and the JVM would start more slowly and print
 * a warning that cannot be turned off. So this loads the module as the JDK loads its own agents,
 * through a package that the jar's manifest exports.
 */
final class VectorModule {
  private VectorModule() {}

  static void load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException e) {
      // This Java lacks the module or the method, and scalar code gives the same answers.
    }
  }
}
