package dev.sumac.format;

import static dev.sumac.format.Fixtures.QUIET;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged file loads or gives a located error; it never throws anything else, or hangs. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutationTest {
  private static final int TRIES = Integer.getInteger("sumac.mutations", 200);

  private static final String[] INSERTIONS = {
    "",
    " ",
    "\n",
    "\0",
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    "<",
    ">",
    "/",
    "\"",
    "'",
    ";",
    ",",
    "|",
    "=",
    ":",
    "&",
    "%",
    "#",
    "*",
    "\\",
    "-",
    ".",
    "0",
    "1",
    "e",
    "é",
    "/*",
    "<!--",
    "<?",
    "</",
    "<a>",
    "&#",
    "]]>",
    "<![CDATA[",
    "99999999999",
    "65536",
    "1e999",
    "-1",
    "default",
    "@imposs",
    "\"\""
  };

  static Stream<Path> files() {
    return Stream.of("garden", "other").flatMap(folder -> Fixtures.list(folder).stream());
  }

  private static Optional<Network> load(String text) {
    try {
      return Optional.of(Fixtures.parse(text.getBytes(UTF_8), QUIET));
    } catch (InvalidInputException e) {
      assertThat(e.getMessage()).as(text).matches("(?s)f:[1-9]\\d*: .+");
      return Optional.empty();
    } catch (RuntimeException e) {
      throw new AssertionError(text, e);
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void aTruncatedFileNeverLoadsAsAnotherTableWithoutAWarning(Path file) {
    String text = Fixtures.text(file);
    Network whole = Fixtures.parse(text);
    for (int length = 0; length < text.length(); length++) {
      Optional<Network> part = load(text.substring(0, length));
      // Nothing marks the end of UAI's last number.
      if (part.isPresent() && !file.toString().endsWith(".uai")) {
        String said = Fixtures.messages(text.substring(0, length)).toString();
        for (Variable variable : part.get().variables()) {
          if (!whole.factors().contains(part.get().factors().get(variable.index()))) {
            assertThat(said).contains("'" + variable + "' has no table");
          }
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void aMutatedFileLoadsOrGivesALocatedError(Path file) {
    Random random = new Random(file.getFileName().toString().hashCode());
    String text = Fixtures.text(file);
    int refused = 0;
    for (int i = 0; i < TRIES; i++) {
      StringBuilder mutant = new StringBuilder(text);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        mutate(mutant, random);
      }
      refused += load(mutant.toString()).isEmpty() ? 1 : 0;
    }
    assertThat(refused).isStrictlyBetween(0, TRIES);
  }

  private static void mutate(StringBuilder text, Random random) {
    int at = random.nextInt(text.length());
    int from = random.nextInt(text.length());
    switch (random.nextInt(3)) {
      case 0 ->
          text.replace(at, at + random.nextInt(3), INSERTIONS[random.nextInt(INSERTIONS.length)]);
      case 1 -> text.delete(at, at + random.nextInt(15));
      default ->
          text.insert(at, text.substring(from, Math.min(text.length(), from + random.nextInt(60))));
    }
  }
}
