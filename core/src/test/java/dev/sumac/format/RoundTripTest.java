package dev.sumac.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sumac.core.Factor;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.NetworkBuilder;
import dev.sumac.core.Variable;
import dev.sumac.format.internal.write.FactorRows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;

class RoundTripTest {
  private static final String[] PIECES = {
    "a", "B", "n", "1", "0.5", "_", " ", "\t", ",", ";", "|", "(", ")", "{", "}", "[", "]]>", "<",
    "&", "&amp;", "'", "\\", "%", "#", "//", "/*", "=", "é", "😀", "\u00a0", "table", "node", "x"
  };

  @Provide
  Arbitrary<Network> awkward() {
    return networks(Arbitraries.of(PIECES), 1);
  }

  /** Adds the names that some format has to refuse. */
  @Provide
  Arbitrary<Network> worse() {
    return networks(
        Arbitraries.frequencyOf(
            Tuple.of(9, Arbitraries.of(PIECES)), Tuple.of(1, Arbitraries.of("\"", "\n", "\r"))),
        0);
  }

  private static Arbitrary<Network> networks(Arbitrary<String> pieces, int shortest) {
    Arbitrary<String> name =
        pieces.list().ofMinSize(shortest).ofMaxSize(3).map(list -> String.join("", list));
    Arbitrary<List<String>> names = name.list().ofMinSize(1).ofMaxSize(5).uniqueElements();
    return Combinators.combine(name, names, names, Arbitraries.longs()).as(RoundTripTest::network);
  }

  /** Variables are declared in one order and linked in another. */
  private static Network network(String title, List<String> names, List<String> states, long seed) {
    Random random = new Random(seed);
    NetworkBuilder builder = Network.builder(title);
    List<Integer> sizes = new ArrayList<>();
    for (String name : names) {
      sizes.add(1 + random.nextInt(states.size()));
      builder.variable(name, states.subList(0, sizes.get(sizes.size() - 1)));
    }
    List<String> order = new ArrayList<>(names);
    Collections.shuffle(order, random);
    for (int v = 0; v < order.size(); v++) {
      List<String> parents =
          order.subList(0, v).stream().filter(p -> random.nextBoolean()).toList();
      int rows =
          parents.stream().mapToInt(p -> sizes.get(names.indexOf(p))).reduce(1, (a, b) -> a * b);
      builder.table(
          order.get(v), parents, rows(rows, sizes.get(names.indexOf(order.get(v))), random));
    }
    return builder.build();
  }

  private static double[] rows(int rows, int width, Random random) {
    double[] table = new double[rows * width];
    for (int start = 0; start < table.length; start += width) {
      double left = 1;
      for (int i = start; i < start + width - 1; i++) {
        table[i] = random.nextInt(5) == 0 ? 0 : left * Math.pow(random.nextDouble(), 8);
        left -= table[i];
      }
      table[start + width - 1] = left;
    }
    return table;
  }

  private static Network roundTrip(Network network, String extension) throws IOException {
    Path file = Files.createTempFile("network", extension);
    try {
      Networks.write(network, file);
      ReadOptions strict =
          ReadOptions.defaults().onWarning(RoundTripTest::fail).onNotice(RoundTripTest::fail);
      return Networks.read(file, strict);
    } finally {
      Files.delete(file);
    }
  }

  private static void fail(String message) {
    throw new AssertionError(message);
  }

  @Property(tries = 100, seed = "1")
  void writingThenReadingGivesTheSameNetwork(@ForAll("awkward") Network network)
      throws IOException {
    for (String extension : List.of(".bif", ".xmlbif", ".net", ".xdsl", ".bif.gz")) {
      assertThat(roundTrip(network, extension)).as(extension).isEqualTo(network);
    }
  }

  @Property(tries = 80, seed = "2")
  void aNameIsKeptOrRefusedButNeverChanged(@ForAll("worse") Network network) throws IOException {
    assertThat(roundTrip(network, ".xmlbif")).isEqualTo(network);
    assertThat(roundTrip(network, ".xdsl")).isEqualTo(network);
    for (String extension : List.of(".bif", ".net")) {
      try {
        assertThat(roundTrip(network, extension)).as(extension).isEqualTo(network);
      } catch (InvalidInputException refusal) {
        assertThat(refusal).hasMessageContainingAll("cannot write", "variable '", "cannot express");
      }
    }
  }

  @Property(tries = 50, seed = "3")
  void uaiKeepsAllButTheNames(@ForAll("awkward") Network network) throws IOException {
    Network copy = roundTrip(network, ".uai");
    assertThat(copy.isBayesian()).isTrue();
    assertThat(copy.factors()).hasSameSizeAs(network.factors());
    for (int f = 0; f < copy.factors().size(); f++) {
      Factor factor = network.factors().get(f);
      assertThat(indices(copy.factors().get(f)))
          .containsExactlyElementsOf(indices(factor).toList());
      assertThat(FactorRows.entries(copy.factors().get(f)))
          .containsExactly(FactorRows.entries(factor));
    }
  }

  private static Stream<Integer> indices(Factor factor) {
    return factor.scope().stream().map(Variable::index);
  }
}
