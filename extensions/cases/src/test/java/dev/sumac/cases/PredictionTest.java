package dev.sumac.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.core.NetworkBuilder;
import dev.sumac.core.Variable;
import dev.sumac.search.Initializer;
import dev.sumac.search.SearchMethod;
import dev.sumac.testkit.Enumeration;
import dev.sumac.testkit.Generators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** Predictions and filled blanks, against enumeration. */
class PredictionTest {
  private static final int ROWS = 8;

  /** So many findings of this probability put Pr(e) far below the least double. */
  private static final int RARE_FINDINGS = 4;

  private static final double RARE = 1e-150;

  @Provide
  Arbitrary<Network> networks() {
    return Generators.networks();
  }

  /**
   * Random rows over some of a network's variables: blanks, states and lists of states.
   *
   * @param network has the rare findings too, if the rows do
   * @param shift what those add to log10 Pr(e)
   */
  private record Table(
      Network network, List<Variable> columns, List<Evidence> rows, String text, double shift) {
    static Table random(Network plain, Random random, boolean rare) {
      List<Variable> columns =
          plain.variables().stream().filter(v -> v.index() == 0 || random.nextInt(4) > 0).toList();
      NetworkBuilder builder = plain.toBuilder();
      StringBuilder text = new StringBuilder("id");
      columns.forEach(variable -> text.append(',').append(variable));
      int extra = (rare && plain.isBayesian()) ? RARE_FINDINGS : 0;
      for (int i = 0; i < extra; i++) {
        builder.variable("rare" + i, "y", "n").table("rare" + i, List.of(), RARE, 1 - RARE);
        text.append(",rare").append(i);
      }
      List<Evidence> rows = new ArrayList<>();
      for (int row = 0; row < ROWS; row++) {
        Evidence evidence = Evidence.none();
        text.append('\n').append(row);
        for (Variable variable : columns) {
          int kind = random.nextInt(5);
          int[] states = random.ints(kind / 2, 0, variable.size()).distinct().toArray();
          double[] weights = new double[variable.size()];
          Arrays.stream(states).forEach(state -> weights[state] = 1);
          evidence =
              states.length == 0 ? evidence : evidence.andLikelihood(variable.name(), weights);
          text.append(',')
              .append(
                  Arrays.stream(states)
                      .mapToObj(variable.states()::get)
                      .collect(Collectors.joining("|")));
        }
        text.append(",y".repeat(extra));
        rows.add(evidence);
      }
      return new Table(builder.build(), columns, rows, text.toString(), extra * Math.log10(RARE));
    }
  }

  @Property(tries = 80)
  void predictionsAndTheirScoreAgreeWithEnumeration(
      @ForAll("networks") Network network, @ForAll long seed, @ForAll boolean rare) {
    Table table = Table.random(network, new Random(seed), rare);
    Variable target = network.variable(0);
    Outcome outcome = Outcome.of(CaseScorer.of(table.network).predict(target.name()), table.text);
    long cases = 0;
    long right = 0;
    double logLoss = 0;
    double brier = 0;
    for (int row = 0; row < ROWS; row++) {
      Evidence others = table.rows.get(row).without(target.name());
      double[] joint = Enumeration.of(network, others).joint(List.of(target.name()));
      double total = Arrays.stream(joint).sum();
      assertThat(outcome.column("status").get(row)).isEqualTo(total > 0 ? "ok" : "impossible");
      if (total == 0) {
        continue;
      }
      assertThat(outcome.numbers("log10_evidence")[row])
          .isCloseTo(Math.log10(total) + table.shift, within(1e-9));
      int predicted = target.stateIndex(outcome.column("predicted(" + target + ")").get(row));
      int actual = target.states().indexOf(outcome.column(target.name()).get(row));
      for (int state = 0; state < joint.length; state++) {
        double p = joint[state] / total;
        String column = "P(" + target + "=" + target.states().get(state) + ")";
        assertThat(outcome.numbers(column)[row]).isCloseTo(p, within(1e-10));
        assertThat(p).isLessThan(joint[predicted] / total + 1e-10);
        brier += actual < 0 ? 0 : Math.pow(p - (state == actual ? 1 : 0), 2);
      }
      if (actual >= 0) {
        cases++;
        right += actual == predicted ? 1 : 0;
        logLoss -= Math.log(joint[actual] / total);
      }
    }
    PredictionReport report = outcome.scored().predictions().orElseThrow();
    assertThat(report.cases()).isEqualTo(cases);
    assertThat(report.accuracy()).isCloseTo((double) right / (double) cases, within(1e-12));
    assertThat(report.logLoss()).isCloseTo(logLoss / (double) cases, within(1e-9));
    assertThat(report.brier()).isCloseTo(brier / (double) cases, within(1e-9));
  }

  @Property(tries = 80)
  void filledBlanksAreAJointMapState(
      @ForAll("networks") Network network, @ForAll long seed, @ForAll boolean rare) {
    Table table = Table.random(network, new Random(seed), rare);
    Outcome outcome = Outcome.of(CaseScorer.of(table.network).targets().impute(), table.text);
    List<String> names = table.columns.stream().map(Variable::name).toList();
    for (int row = 0; row < ROWS; row++) {
      double[] joint = Enumeration.of(network, table.rows.get(row)).joint(names);
      double best = Arrays.stream(joint).max().orElseThrow();
      assertThat(outcome.column("status").get(row)).isEqualTo(best > 0 ? "ok" : "impossible");
      if (best > 0) {
        int cell = 0;
        for (Variable variable : table.columns) {
          String state = outcome.column("filled(" + variable + ")").get(row);
          cell = cell * variable.size() + variable.stateIndex(state);
        }
        assertThat(joint[cell] / best).isCloseTo(1, within(1e-9));
      }
    }
  }

  /** Each blank's own likeliest state gives (a1, b0), which has probability zero. */
  private static final Network PAIR =
      Network.builder("pair")
          .variable("A", "a0", "a1")
          .variable("B", "b0", "b1", "b2")
          .table("A", List.of(), 0.4, 0.6)
          .table("B", List.of("A"), 1, 0, 0, 0, 0.55, 0.45)
          .build();

  @Test
  void blanksAreFilledTogetherAndNotOneByOne() {
    Outcome outcome = Outcome.of(CaseScorer.of(PAIR).targets().impute(), "A,B\n,\n,!b0\na0,b1\n");
    assertThat(outcome.column("filled(A)")).containsExactly("a0", "a1", "");
    assertThat(outcome.column("filled(B)")).containsExactly("b0", "b1", "");
  }

  @Test
  void aPublishedMethodThatEndsAtAnImpossibleStateGivesThatState() {
    CaseScorer scorer =
        CaseScorer.of(PAIR)
            .over("A", "B")
            .search(search -> search.initializer(Initializer.ML).method(SearchMethod.NONE));
    Outcome outcome = Outcome.of(scorer, "A\nNA\n");
    assertThat(outcome.column("status")).containsExactly("ok");
    assertThat(outcome.column("map(A)")).containsExactly("a1");
    assertThat(outcome.column("log10_joint")).containsExactly("");
    assertThat(outcome.numbers("P(A=a0)")[0]).isCloseTo(0.4, within(1e-15));
  }

  @Test
  void thePredictedColumnChangesNothingButTheScore() {
    CaseScorer scorer = CaseScorer.of(PAIR).predict("b").impute();
    Outcome outcome = Outcome.of(scorer, "A,B\na1,b1\na1,b2\na1,b9\na1,\na0,b0\n");
    assertThat(outcome.header())
        .containsExactly(
            "A",
            "B",
            "status",
            "log10_evidence",
            "P(B=b0)",
            "P(B=b1)",
            "P(B=b2)",
            "predicted(B)",
            "filled(A)");
    assertThat(outcome.column("predicted(B)")).containsExactly("b1", "b1", "b1", "b1", "b0");
    assertThat(outcome.notices()).contains("'b9' (once): no state, so not scored");
    assertThat(outcome.scored().predictions().orElseThrow().confusion())
        .containsEntry("b0", Map.of("b0", 1L, "b1", 0L, "b2", 0L))
        .containsEntry("b2", Map.of("b0", 0L, "b1", 1L, "b2", 0L));
    assertThat(Outcome.of(scorer, "A\na1\n").scored().predictions()).isEmpty();
  }

  @Test
  void theLogLossIsExactWhereTheProbabilityIsTooSmallForADouble() {
    int features = 400;
    NetworkBuilder builder =
        Network.builder("n").variable("C", "a", "b").table("C", List.of(), .5, .5);
    StringJoiner header = new StringJoiner(",").add("C");
    IntStream.range(0, features)
        .forEach(
            f -> {
              builder.variable("F" + f, "x", "y").table("F" + f, List.of("C"), .9, .1, .1, .9);
              header.add("F" + f);
            });
    Outcome outcome =
        Outcome.of(
            CaseScorer.of(builder.build()).predict("C"), header + "\nb" + ",x".repeat(features));
    assertThat(outcome.numbers("P(C=b)")).containsExactly(0);
    assertThat(outcome.scored().predictions().orElseThrow().logLoss())
        .isCloseTo(features * Math.log(9), within(1e-8));
  }
}
