package dev.sumac.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.compiler.internal.build.CircuitCompiler;
import dev.sumac.compiler.internal.build.Thresholds;
import dev.sumac.compiler.internal.circuit.Circuit;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the compiler folds, shares and drops. Nodes 0 to 2 are A's indicators, and 3 and 4 B's. */
class CircuitTest {
  private static final CompileOptions B_FIRST = CompileOptions.defaults().order(List.of("B", "A"));

  private static Network pair(double... table) {
    return Network.builder("pair")
        .variable("A", "x", "y", "z")
        .variable("B", "t", "f")
        .table("A", List.of(), 0.5, 0.25, 0.25)
        .table("B", List.of("A"), table)
        .build();
  }

  private static Circuit circuit(Network network, CompileOptions options) {
    return CircuitCompiler.compile(network, options, Thresholds.DEFAULT).circuit();
  }

  @Test
  void equalRowsShareANodeAndZerosAndOnesVanish() {
    assertThat(circuit(pair(0.125, 0.875, 0.125, 0.875, 0, 1), B_FIRST))
        .hasToString(
"""
n5 = 0.5*n0
n6 = 0.25*n1
n7 = 0.25*n2
n8 = 0.125*n3 + 0.875*n4
n9 = n5*n8 + n6*n8 + n7*n4
n10 = 1.0*n9
""");
  }

  @Test
  void aLeafThatIsNeitherObservedNorAskedForIsDropped() {
    List<String> a = List.of("A");
    assertThat(circuit(pair(0.1, 0.9, 0.2, 0.8, 0.3, 0.7), B_FIRST.observable(a).targets(a)))
        .hasToString("n3 = 0.5*n0 + 0.25*n1 + 0.25*n2\nn4 = 1.0*n3\n");
  }

  @Test
  void givenEvidenceFoldsToAConstant() {
    CompileOptions options =
        B_FIRST.given(Evidence.of("B", "t")).observable(List.of()).targets(List.of());
    assertThat(circuit(pair(0.5, 0.5, 0.25, 0.75, 0, 1), options)).hasToString("n0 = 0.3125*1.0\n");
  }

  @Test
  void aLargeDenseStepIsOneNode() {
    List<String> states = IntStream.range(0, 30).mapToObj(String::valueOf).toList();
    Network dense =
        Network.builder("dense")
            .variable("A", states)
            .variable("B", states)
            .factor(List.of("A", "B"), new Random(1).doubles(900).toArray())
            .build();
    assertThat(circuit(dense, B_FIRST).steps().get(0))
        .isInstanceOfSatisfying(
            Circuit.Table.class, table -> assertThat(table.operations()).isEqualTo(900));
  }

  @Test
  void theInterpreterGivesTheEvidenceAndTheMarginals() {
    Interpreter interpreter = Interpreter.of(pair(0.5, 0.5, 0.25, 0.75, 0, 1), B_FIRST);
    double[] marginals = new double[5];
    assertThat(interpreter.evaluate(new int[] {Evaluator.UNOBSERVED, 0}, marginals))
        .isCloseTo(0.3125, within(1e-15));
    assertThat(marginals).containsExactly(new double[] {0.8, 0.2, 0, 1, 0}, within(1e-15));
    assertThat(interpreter.evaluate(new int[] {2, 0}, marginals)).isZero();
  }
}
