package dev.sumac.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sumac.core.Network;
import dev.sumac.core.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The sample files, and short ways to read text. */
final class Fixtures {
  static final ReadOptions QUIET = ReadOptions.defaults().onWarning(w -> {}).onNotice(n -> {});

  /** What every file in garden/ holds. No two rows are alike, so any wrong order shows. */
  static final Network GARDEN =
      Network.builder("garden")
          .variable("Rain", "no", "yes")
          .variable("Season", "hot", "mild", "cold")
          .variable("Grass", "dry", "wet")
          .table("Rain", List.of(), 0.75, 0.25)
          .table("Season", List.of(), 0.5, 0.375, 0.125)
          .table("Grass", List.of("Rain", "Season"), grass())
          .build();

  private Fixtures() {}

  static double[] grass() {
    return new double[] {1, 0, 0.875, 0.125, 0.5, 0.5, 0.375, 0.625, 0.25, 0.75, 0, 1};
  }

  static Path path(String name) {
    try {
      return Path.of(Fixtures.class.getResource(name).toURI());
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }

  static List<Path> list(String folder) {
    try (Stream<Path> files = Files.list(path(folder))) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String text(String name) {
    return text(path(name));
  }

  static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads text as a file named "f", whose format must come from its content. */
  static Network parse(String text) {
    return parse(text, QUIET);
  }

  static Network parse(String text, ReadOptions options) {
    return parse(text.getBytes(UTF_8), options);
  }

  static Network parse(byte[] bytes, ReadOptions options) {
    return Networks.read(new ByteArrayInputStream(bytes), "f", options);
  }

  static List<String> messages(String text) {
    List<String> messages = new ArrayList<>();
    parse(
        text,
        ReadOptions.defaults()
            .onWarning(warning -> messages.add("warning " + warning))
            .onNotice(notice -> messages.add("notice " + notice)));
    return messages;
  }

  static double[] table(Network network, String variable) {
    return ((Table) network.factors().get(network.variable(variable).index())).values();
  }
}
