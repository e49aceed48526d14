package dev.sumac.format;

import static dev.sumac.format.Fixtures.GARDEN;
import static dev.sumac.format.Fixtures.QUIET;
import static dev.sumac.format.Fixtures.parse;
import static dev.sumac.format.Fixtures.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sumac.core.InvalidInputException;
import dev.sumac.core.TooLargeException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  /** A start, then a piece repeated for ever, and what the refusal says. */
  private record Flood(String start, String piece, String cause) {}

  private static final List<Flood> FLOODS =
      List.of(
          new Flood("network n {}", " ", "longer than the limit of 256 MB"),
          new Flood("network ", "n", "longer than the limit"),
          new Flood("net { a = \"", "n", "longer than the limit"),
          new Flood("net { a = ", "(", "nesting is deeper"),
          new Flood("potential (A) { data = ", "(", "nesting is deeper"),
          new Flood("<BIF>", "<a>", "nesting is deeper"),
          new Flood("node A { states = (", "a ", "more states or parents than the limit"),
          new Flood("probability (A) { table ", "0 ", "heap"),
          new Flood("<BIF><NETWORK><DEFINITION><TABLE>", "0\n", "heap"),
          new Flood("probability (A | B) { ", "(b) 1 0;", "heap"),
          new Flood("probability (A | B) { ", "(" + "é€".repeat(5000) + ") 1 0;", "heap"),
          new Flood("bnet n { node A { functable = (", "a,", "heap"),
          new Flood("<smile><nodes>", "<cpt id='a'/>", "heap"),
          new Flood("MARKOV 2000000000 ", "2 ", "heap"),
          new Flood(wide(23, "default 0.5 0.5;"), "", "heap"),
          new Flood(wide(22, "(" + "a ".repeat(22) + ") 1 0;"), "", "has no row"));

  /** A small BIF file whose last table has this many binary parents. */
  private static String wide(int parents, String body) {
    List<String> names = IntStream.range(0, parents).mapToObj(p -> "P" + p).toList();
    return names.stream()
            .map(
                p ->
                    "variable "
                        + p
                        + " {type discrete[2] {a b};} probability ("
                        + p
                        + ") {table 1 0;}")
            .collect(Collectors.joining())
        + "variable C {type discrete[2] {a b};} probability (C | "
        + String.join(", ", names)
        + ") {"
        + body
        + "}";
  }

  private static InputStream endless(Flood flood) {
    byte[] piece = flood.piece.repeat(flood.piece.length() < 100 ? 4096 : 1).getBytes(UTF_8);
    InputStream repeats =
        new ByteArrayInputStream(piece) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            pos = pos == count ? 0 : pos;
            return super.read(into, offset, length);
          }
        };
    return new SequenceInputStream(new ByteArrayInputStream(flood.start.getBytes(UTF_8)), repeats);
  }

  /** Prints the refusal of each flood; the test below runs it in a small heap. */
  public static void main(String[] arguments) {
    for (Flood flood : FLOODS) {
      try {
        System.out.println(Networks.read(endless(flood), "f", QUIET));
      } catch (InvalidInputException | TooLargeException refusal) {
        System.out.println(refusal.getMessage());
      }
    }
  }

  @Test
  void endlessFilesAreRefusedInASmallHeap() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(java, "-Xmx256m", "-cp", classPath, LimitsTest.class.getName()).start();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
    String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(errors).isZero();
    assertThat(lines)
        .zipSatisfy(
            FLOODS, (line, flood) -> assertThat(line).startsWith("f:").contains(flood.cause));
  }

  @Test
  void aTinyFileCannotDeclareAHugeTable() {
    for (String text :
        List.of(
            wide(70, "default 0.5 0.5;"),
            wide(70, "table 0.5 0.5;"),
            "MARKOV 3 60000 60000 60000 1 3 0 1 2 216000000000000",
            "MARKOV 1 2000000000 0",
            "MARKOV 100 " + "60000 ".repeat(100) + "0",
            "bnet n { node A { numstates = 2000000000; probs = (1); }; };",
            "belief network n node A { type : discrete [ 2000000000 ]; }")) {
      assertThatThrownBy(() -> parse(text))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("than the limit");
    }
  }

  @Test
  void entityExpansionIsBounded() {
    StringBuilder text = new StringBuilder("<!DOCTYPE BIF [<!ENTITY e0 ''>");
    for (int level = 1; level < 30; level++) {
      text.append("<!ENTITY e" + level + " '" + ("&e" + (level - 1) + ";").repeat(10) + "'>");
    }
    assertThatThrownBy(() -> parse(text + "]><BIF><NETWORK><NAME>&e29;</NAME></NETWORK></BIF>"))
        .hasMessageContaining("entities expand past the limit");
  }

  @Test
  void anExternalDtdIsNotOpened(@TempDir Path folder) throws IOException {
    Path dtd = Files.writeString(folder.resolve("garden.dtd"), "<!ENTITY lawn 'Grass'>");
    String text =
        text("garden/version-0.3-with-dtd.xmlbif")
            .replace(
                "<!DOCTYPE BIF [",
                "<!DOCTYPE BIF SYSTEM '"
                    + dtd.toUri()
                    + "' [<!ENTITY % more SYSTEM '"
                    + dtd.toUri()
                    + "'> %more;");
    assertThat(parse(text)).isEqualTo(GARDEN);
    assertThatThrownBy(() -> parse(text.replace("&grass;", "&lawn;")))
        .hasMessageContaining("'lawn' is not declared in this file");
  }
}
