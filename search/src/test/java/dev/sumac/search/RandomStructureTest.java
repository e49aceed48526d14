package dev.sumac.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.core.Factor;
import dev.sumac.core.Network;
import dev.sumac.core.Table;
import dev.sumac.core.TooLargeException;
import dev.sumac.core.Variable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;

class RandomStructureTest {
  @Test
  void theFirstGeneratorDrawsParentsEvenlyFromItsWindow() {
    int variables = 10_000;
    Network network = RandomStructure.withConnectivity(variables, 8, 1).quantify(.25, 1);
    double[] byCount = new double[6];
    double[] byDistance = new double[8];
    for (Variable child : network.variables()) {
      List<Variable> scope = network.factors().get(child.index()).scope();
      byCount[scope.size() - 1] += 1.0 / variables;
      for (Variable parent : scope.subList(0, scope.size() - 1)) {
        byDistance[child.index() - parent.index() - 1] += 1.0 / variables;
      }
    }
    assertThat(byCount).containsExactly(new double[] {.2, .1, .2, .25, .2, .05}, within(.015));
    assertThat(Arrays.stream(byDistance)).allSatisfy(d -> assertThat(d).isBetween(.27, .305));
  }

  @Test
  void theSecondGeneratorJoinsPairsWithItsProbability() {
    Network network = RandomStructure.withEdgeProbability(1000, .004, 1).quantify(.25, 1);
    int edges = network.factors().stream().mapToInt(factor -> factor.scope().size() - 1).sum();
    assertThat(edges / (1000 * 999 / 2.0)).isCloseTo(.004, within(.0003));
  }

  @Test
  void theBiasLimitsTheLesserProbabilityExceptAtRoots() {
    RandomStructure structure = RandomStructure.withConnectivity(2000, 6, 2);
    assertThat(lesser(structure.quantify(0, 3), false).getMax()).isZero();
    DoubleSummaryStatistics rows = lesser(structure.quantify(.125, 3), false);
    assertThat(rows.getMax()).isLessThan(.125);
    assertThat(rows.getAverage()).isCloseTo(.0625, within(.002));
    assertThat(lesser(structure.quantify(0, 3), true).getAverage()).isCloseTo(.25, within(.03));
  }

  @Test
  void seedsDecideEverything() {
    Network network = RandomStructure.withEdgeProbability(50, .05, 1).quantify(.5, 1);
    assertThat(RandomStructure.withEdgeProbability(50, .05, 1).quantify(.5, 1)).isEqualTo(network);
    assertThat(RandomStructure.withEdgeProbability(50, .05, 2).quantify(.5, 1))
        .isNotEqualTo(network);
    assertThat(RandomStructure.withEdgeProbability(50, .05, 1).quantify(.5, 2))
        .isNotEqualTo(network);
  }

  @Test
  void badArgumentsNameTheirCause() {
    assertThatThrownBy(() -> RandomStructure.withConnectivity(0, 5, 1))
        .hasMessageContaining("number of variables");
    assertThatThrownBy(() -> RandomStructure.withConnectivity(5, 0, 1))
        .hasMessageContaining("connectivity");
    assertThatThrownBy(() -> RandomStructure.withEdgeProbability(5, Double.NaN, 1))
        .hasMessageContaining("edge probability");
    assertThatThrownBy(() -> RandomStructure.withConnectivity(5, 2, 1).quantify(.6, 1))
        .hasMessageContaining("bias");
    assertThatThrownBy(() -> RandomStructure.withEdgeProbability(40, 1, 1).quantify(.5, 1))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("X21 has 21 parents");
  }

  private static DoubleSummaryStatistics lesser(Network network, boolean roots) {
    DoubleSummaryStatistics statistics = new DoubleSummaryStatistics();
    for (Factor factor : network.factors()) {
      double[] values = ((Table) factor).values();
      for (int row = 0; (values.length == 2) == roots && row < values.length; row += 2) {
        statistics.accept(Math.min(values[row], values[row + 1]));
      }
    }
    return statistics;
  }
}
