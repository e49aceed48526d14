package dev.sumac.internal.kernels;

import java.util.Optional;

/** What this JVM has of the incubating Vector API. Only two templates link against it. */
public final class VectorApi {
  private static final String MODULE = "jdk.incubator.vector";

  /** No processor in common use has longer vectors, and longer ones would need more scratch. */
  private static final int MOST_DOUBLES = 8;

  private static final int DOUBLES = doubles();

  private VectorApi() {}

  /** Why vector code cannot run, in words that a user can act on; empty if it can. */
  public static Optional<String> whyNot() {
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("interpreted") || mode.contains("emulated-client")) {
      return Optional.of("the JVM runs without its optimizing compiler, which vector code needs");
    }
    return switch (DOUBLES) {
      case 0 -> Optional.of("the JVM was started without --add-modules " + MODULE);
      case 1 -> Optional.of("the JVM's vectors hold only one double on this processor");
      default -> Optional.empty();
    };
  }

  /** How many doubles the widest vectors hold; 1 if vector code cannot run. */
  public static int width() {
    return whyNot().isEmpty() ? DOUBLES : 1;
  }

  private static int doubles() {
    try {
      Class<?> vectors = Class.forName(MODULE + ".DoubleVector", true, null);
      // To require the module would make every user's compiler warn of it.
      VectorApi.class.getModule().addReads(vectors.getModule());
      Object species = vectors.getField("SPECIES_PREFERRED").get(null);
      Class<?> type = Class.forName(MODULE + ".VectorSpecies", true, null);
      return Math.min(MOST_DOUBLES, (int) type.getMethod("length").invoke(species));
    } catch (ReflectiveOperationException e) {
      return 0;
    }
  }
}
