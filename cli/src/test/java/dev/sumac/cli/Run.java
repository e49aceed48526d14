package dev.sumac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.sumac.cli.console.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One run of the command line inside the test's JVM. */
record Run(int exit, String out, String err) {
  static final Path ESPRESSO = Path.of("../examples/espresso.bif");
  static final Path ESPRESSO_CASES = Path.of("../examples/espresso-cases.csv");

  /** Runs with these arguments; a collection stands for its elements. */
  static Run sumac(Object... arguments) {
    return withInput(new byte[0], arguments);
  }

  static Run withInput(byte[] input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] words =
        Arrays.stream(arguments)
            .flatMap(word -> word instanceof Collection<?> many ? many.stream() : Stream.of(word))
            .map(Object::toString)
            .toArray(String[]::new);
    int exit =
        Main.run(
            new Terminal(new ByteArrayInputStream(input), out, err, UTF_8, () -> false), words);
    return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The words of a line without quotes. */
  static List<String> words(String line) {
    return List.of(line.split(" ", -1));
  }

  static List<String> findings(Map<String, String> states) {
    return states.entrySet().stream()
        .flatMap(state -> Stream.of("-e", state.getKey() + "=" + state.getValue()))
        .toList();
  }

  Run succeeds() {
    assertThat(exit).as(err).isZero();
    return this;
  }

  Tree json() {
    return Tree.parse(succeeds().out);
  }

  List<NamedCsvRecord> rows() {
    return CsvReader.builder().ofNamedCsvRecord(out).stream().toList();
  }

  List<String> column(String name) {
    return rows().stream().map(row -> row.getField(name)).toList();
  }

  /** Asserts the exit code, the message, no stack trace, and nothing on standard output. */
  void fails(int code, String... fragments) {
    assertThat(err).contains(fragments).doesNotContain("\tat ");
    assertThat(exit).as(err).isEqualTo(code);
    assertThat(out).isEmpty();
  }
}
