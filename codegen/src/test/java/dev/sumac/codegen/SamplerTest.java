package dev.sumac.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Evidence;
import dev.sumac.core.ImpossibleEvidenceException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.question.Sampler;
import dev.sumac.testkit.Enumeration;
import dev.sumac.testkit.Generators;
import dev.sumac.testkit.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class SamplerTest {
  private static final int SAMPLES = 5000;

  /** A right sampler exceeds this once in a few million tests. */
  private static final double MOST_DEVIATIONS = 5;

  private static final Evidence SYMPTOMS = Evidence.of("xray", "yes").and("dysp", "yes");

  @Provide
  Arbitrary<Scenario> scenarios() {
    return Generators.scenarios(Generators.networks());
  }

  @Property(seed = "1", tries = 400)
  void fitsTheJointPosterior(
      @ForAll("scenarios") Scenario scenario,
      @ForAll Form form,
      @ForAll boolean faint,
      @ForAll boolean specialised,
      @ForAll long seed) {
    Scenario posed = faint ? Faint.of(scenario) : scenario;
    List<String> drawn = scenario.order().stream().limit(specialised ? 3 : 8).toList();
    CompileOptions options = Form.OPTIONS.gradient(seed % 5 == 0);
    if (specialised) {
      options =
          options
              .given(Evidence.of(posed.evidence().states()))
              .observable(posed.evidence().likelihoodVariables())
              .targets(drawn);
    }
    Model model = form.compile(posed.network(), options).model();
    double[] joint = Enumeration.of(scenario.network(), scenario.evidence()).joint(drawn);
    if (Arrays.stream(joint).sum() == 0) {
      assertThatThrownBy(() -> Sampler.of(model, posed.evidence(), seed))
          .isInstanceOf(ImpossibleEvidenceException.class);
      return;
    }
    int[] cells = cells(Sampler.of(model, posed.evidence(), seed), posed.network(), drawn);
    assertThat(Arrays.stream(cells).filter(cell -> joint[cell] == 0).toArray()).isEmpty();
    assertThat(deviations(cells, joint)).isLessThan(MOST_DEVIATIONS);
  }

  @Example
  void theFitCatchesASamplerThatIgnoresTheEvidence() {
    Network asia = Samples.asia();
    Model model = Sumac.compile(asia);
    List<String> hidden = List.of("asia", "tub", "smoke", "lung", "bronc");
    double[] posterior = Enumeration.of(asia, SYMPTOMS).joint(hidden);
    assertThat(deviations(cells(Sampler.of(model, SYMPTOMS, 1), asia, hidden), posterior))
        .isLessThan(MOST_DEVIATIONS);
    assertThat(deviations(cells(Sampler.of(model, Evidence.none(), 1), asia, hidden), posterior))
        .isGreaterThan(10 * MOST_DEVIATIONS);
  }

  @Example
  void neighbouringSamplesAndSeedsAreIndependent() {
    Network asia = Samples.asia();
    Model model = Sumac.compile(asia);
    List<String> pair = List.of("smoke", "bronc");
    double[] one = Enumeration.of(asia, SYMPTOMS).joint(pair);
    double[] two = new double[16];
    Arrays.setAll(two, cell -> one[cell / 4] * one[cell % 4]);
    int[] first = cells(Sampler.of(model, SYMPTOMS, 1), asia, pair);
    int[] second = cells(Sampler.of(model, SYMPTOMS, 2), asia, pair);
    int[] inTurn = new int[SAMPLES / 2];
    Arrays.setAll(inTurn, i -> 4 * first[2 * i] + first[2 * i + 1]);
    int[] sideBySide = new int[SAMPLES];
    Arrays.setAll(sideBySide, i -> 4 * first[i] + second[i]);
    assertThat(deviations(inTurn, two)).isLessThan(MOST_DEVIATIONS);
    assertThat(deviations(sideBySide, two)).isLessThan(MOST_DEVIATIONS);
  }

  @Example
  void aSampleDependsOnItsNumberAlone() {
    Model model = Sumac.compile(Samples.grid(5, 2, 3), Form.OPTIONS);
    Evidence corner = Evidence.of("v24", "s1");
    Sampler sampler = Sampler.of(model, corner, 7);
    List<Map<String, String>> inOrder = LongStream.range(0, 2000).mapToObj(sampler::draw).toList();
    assertThat(model.query(Evidence.of("v24", "s0")).isPossible()).isTrue();
    assertThat(LongStream.range(0, 2000).parallel().mapToObj(sampler::draw).toList())
        .isEqualTo(inOrder);
    assertThat(Sampler.of(model, corner, 7).draw(1999)).isEqualTo(inOrder.get(1999));
    assertThat(inOrder).doesNotHaveDuplicates().allMatch(sample -> "s1".equals(sample.get("v24")));
  }

  /** The joint state of some variables in each sample, the last varying fastest. */
  private static int[] cells(Sampler sampler, Network network, List<String> names) {
    List<Variable> variables = names.stream().map(network::variable).toList();
    int[] states = new int[network.variables().size()];
    int[] cells = new int[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      sampler.draw(i, states);
      for (Variable variable : variables) {
        cells[i] = cells[i] * variable.size() + states[variable.index()];
      }
    }
    return cells;
  }

  /**
   * Pearson's chi-square as a standard normal, by the cube root of Wilson and Hilferty.
   * Neighbouring cells are pooled until at least 20 samples are expected.
   */
  private static double deviations(int[] cells, double[] weights) {
    double perWeight = cells.length / Arrays.stream(weights).sum();
    double[] excess = new double[weights.length];
    Arrays.setAll(excess, cell -> -weights[cell] * perWeight);
    Arrays.stream(cells).forEach(cell -> excess[cell]++);
    double chiSquare = 0;
    int pools = 0;
    double expected = 0;
    double surplus = 0;
    double left = cells.length;
    for (int cell = 0; cell < weights.length; cell++) {
      expected += weights[cell] * perWeight;
      surplus += excess[cell];
      if (cell == weights.length - 1 || (expected >= 20 && left - expected >= 20)) {
        chiSquare += surplus * surplus / expected;
        pools++;
        left -= expected;
        expected = 0;
        surplus = 0;
      }
    }
    double freedom = Math.max(1, pools - 1);
    double variance = 2 / (9 * freedom);
    return (Math.cbrt(chiSquare / freedom) - 1 + variance) / Math.sqrt(variance);
  }
}
