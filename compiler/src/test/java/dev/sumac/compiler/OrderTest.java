package dev.sumac.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.compiler.internal.build.CircuitCompiler;
import dev.sumac.compiler.internal.build.Thresholds;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.NetworkBuilder;
import dev.sumac.core.TooLargeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The choice of an order, and the refusal of one that will not fit. */
class OrderTest {
  private static final CompileOptions QUICK = CompileOptions.defaults().expectedQueries(1);

  private static List<String> names(int from, int to) {
    return IntStream.range(from, to).mapToObj(v -> "v" + v).toList();
  }

  private interface Edges {
    boolean joins(int earlier, int later);
  }

  /** Binary variables v0, v1, ... with a dense random factor on each edge. */
  private static Network graph(int variables, Edges edges) {
    Random random = new Random(variables);
    NetworkBuilder builder = Network.builder("graph");
    for (int v = 0; v < variables; v++) {
      builder.variable("v" + v, "0", "1");
      for (int u = 0; u < v; u++) {
        if (edges.joins(u, v)) {
          builder.factor(List.of("v" + u, "v" + v), random.doubles(4, 0.1, 1).toArray());
        }
      }
    }
    return builder.build();
  }

  private static Network star(int rays) {
    return graph(1 + rays, (u, v) -> u == 0);
  }

  private static Network grid(int side) {
    return graph(side * side, (u, v) -> v - u == side || (v - u == 1 && v % side != 0));
  }

  private static CircuitCompiler.Result compile(Network network, CompileOptions options) {
    return CircuitCompiler.compile(network, options, Thresholds.DEFAULT);
  }

  private static void assertWidth(Network network, CompileOptions options, double width) {
    assertThat(CircuitCompiler.width(network, options)).isCloseTo(width, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void eachHeuristicFindsTheWidthOfATreeAndOfARing(Heuristic heuristic) {
    assertWidth(graph(63, (u, v) -> u == (v - 1) / 2), QUICK.heuristic(heuristic), 1);
    assertWidth(graph(40, (u, v) -> v - u == 1 || v - u == 39), QUICK.heuristic(heuristic), 2);
  }

  @Test
  void theUsersOrderIsFollowedHoweverBad() {
    assertWidth(star(9), QUICK.order(names(0, 10)), 9);
  }

  @Test
  void anOrderMustNameEveryVariableOnce() {
    List<String> repeated = new ArrayList<>(names(0, 3));
    repeated.add("v2");
    for (List<String> order : List.of(names(0, 2), repeated)) {
      assertThatThrownBy(() -> compile(star(2), QUICK.order(order)))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("v2");
    }
  }

  @Test
  void theOrderIsConstrainedOnlyWhileThatIsCheap() {
    assertWidth(star(40), QUICK.maximized(names(1, 41)), 40);
    assertThat(compile(star(40), QUICK.maximized(names(1, 41))).statistics().constrained())
        .isFalse();
    assertThat(compile(star(40), QUICK.maximized(names(1, 7))).statistics().constrained()).isTrue();
  }

  @Test
  void theSameSeedGivesTheSameCircuitAndMoreQueriesACheaperOne() {
    CompileOptions options = CompileOptions.defaults().seed(7).expectedQueries(10_000);
    CircuitCompiler.Result first = compile(grid(10), options);
    assertThat(compile(grid(10), options).circuit()).hasToString(first.circuit().toString());
    assertThat(first.statistics().operations())
        .isLessThan(compile(grid(10), QUICK).statistics().operations());
  }

  @Test
  void whatWillNotFitIsRefusedWithItsWidthAndItsNeeds() {
    assertThatThrownBy(() -> compile(graph(70, (u, v) -> true), QUICK))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContainingAll("at width 69.0", "TiB", "Try");
    long needed = compile(grid(10), QUICK).statistics().memoryBytes();
    assertThatThrownBy(() -> compile(grid(10), QUICK.memoryLimit(needed / 2)))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("the limit is");
    assertThat(compile(grid(10), QUICK.memoryLimit(2 * needed)).statistics().memoryBytes())
        .isLessThanOrEqualTo(2 * needed);
  }
}
