package dev.sumac.internal.kernels;

import dev.sumac.internal.program.Schedule;
import java.util.Optional;

/** What this JVM has of the incubating Vector API. Only generated code links against it. */
public final class VectorApi {
  private static final String PACKAGE = "jdk.incubator.vector.";

  private VectorApi() {}

  /** Why vector code cannot run, in words that a user can act on; empty if it can. */
  public static Optional<String> whyNot() {
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("interpreted") || mode.contains("emulated-client")) {
      return Optional.of("the JVM runs without its optimizing compiler, which vector code needs");
    }
    return switch (doubles()) {
      case 0 -> Optional.of("the JVM was started without --add-modules jdk.incubator.vector");
      case 1 -> Optional.of("the JVM's vectors hold only one double on this processor");
      default -> Optional.empty();
    };
  }

  /** Whether a strip is one vector or two. In more, it would be no faster than scalar code. */
  public static boolean suitsStrips() {
    return whyNot().isEmpty() && (doubles() == Schedule.STRIP || 2 * doubles() == Schedule.STRIP);
  }

  /** How many doubles the widest vectors hold; 0 without the API. */
  private static int doubles() {
    try {
      Object species =
          Class.forName(PACKAGE + "DoubleVector", true, null)
              .getField("SPECIES_PREFERRED")
              .get(null);
      return (int)
          Class.forName(PACKAGE + "VectorSpecies", true, null).getMethod("length").invoke(species);
    } catch (ReflectiveOperationException e) {
      return 0;
    }
  }
}
