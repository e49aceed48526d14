package dev.sumac.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** A test with a folder of its own, and a network small enough to work out by hand. */
abstract class Scratch {
  /** Pr(Wet=yes) = 0.2 * 0.9 + 0.8 * 0.25 = 0.38. Rain=no rules out Depth=">=5". */
  static final String RAIN =
      """
      network rain {}
      variable Rain { type discrete [ 2 ] { yes, no }; }
      variable Wet { type discrete [ 2 ] { yes, no }; }
      variable Depth { type discrete [ 3 ] { 1, NA, ">=5" }; }
      probability ( Rain ) { table 0.2, 0.8; }
      probability ( Wet | Rain ) { (yes) 0.9, 0.1; (no) 0.25, 0.75; }
      probability ( Depth | Rain ) { (yes) 0.5, 0.1, 0.4; (no) 0.7, 0.3, 0; }
      """;

  @TempDir Path folder;

  Path rain() {
    return file("rain.bif", RAIN);
  }

  Path file(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
