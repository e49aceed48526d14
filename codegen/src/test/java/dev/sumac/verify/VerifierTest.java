package dev.sumac.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sumac.codegen.Sumac;
import dev.sumac.core.Answers;
import dev.sumac.core.Cases;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.format.Networks;
import dev.sumac.testkit.Generators;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Each kind of answer is spoilt in turn, and the verifier must notice. */
class VerifierTest {
  private static final Network NETWORK = Networks.read(Path.of("../examples/espresso.bif"));
  private static final Model MODEL = Sumac.compile(NETWORK);

  private interface Fault {
    Object apply(Object[] arguments, Object result);
  }

  private static <T> T spoil(Class<T> type, T target, String name, Fault fault) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              Object result = method.invoke(target, arguments);
              return method.getName().equals(name) ? fault.apply(arguments, result) : result;
            }));
  }

  private static Difference differenceOf(Model model) {
    return new Verifier(NETWORK, model).run(100, 0).difference().orElseThrow();
  }

  private static Difference differenceOfEvaluator(String method, Fault fault) {
    UnaryOperator<Object> spoilt = real -> spoil(Evaluator.class, (Evaluator) real, method, fault);
    return differenceOf(spoil(Model.class, MODEL, "newEvaluator", (none, e) -> spoilt.apply(e)));
  }

  @Provide
  Arbitrary<Network> networks() {
    return Generators.networks();
  }

  @Property(tries = 60, seed = "1")
  void rightCodeRaisesNoAlarm(@ForAll("networks") Network network) {
    assertThat(new Verifier(network, Sumac.compile(network)).run(20, 0))
        .matches(Verification::agrees);
  }

  private static Network coin(String tails, double heads) {
    return Network.builder("coin")
        .variable("Coin", "heads", tails)
        .table("Coin", List.of(), heads, 1 - heads)
        .build();
  }

  @Example
  void otherNumbersDisagreeEvenIfNoCaseFeelsThem() {
    Verification found =
        new Verifier(coin("tails", 0.5), Sumac.compile(coin("tails", 0.5 + 1e-13))).run(5, 0);
    assertThat(found.difference()).isEmpty();
    assertThat(found.agrees()).isFalse();
    assertThat(found).hasToString("compiled from other numbers for Coin");
  }

  @Example
  void refusesAModelWithOtherStatesAndARunOfNoCases() {
    Model other = Sumac.compile(coin("edge", 0.5));
    assertThatThrownBy(() -> new Verifier(coin("tails", 0.5), other))
        .hasMessageContaining("another network: it has Coin [heads, edge] in place of");
    assertThatThrownBy(() -> new Verifier(NETWORK, MODEL).run(0, 0))
        .hasMessageContaining("at least 1");
  }

  @Example
  void noticesPrE() {
    assertThat(
            differenceOfEvaluator("log10Evidence", (none, log) -> (double) log + 1e-8).quantity())
        .isEqualTo("log10 Pr(e)");
  }

  @Example
  void noticesNaN() {
    Fault fault =
        (arguments, possible) -> {
          ((double[]) arguments[0])[1] = Double.NaN;
          return possible;
        };
    assertThat(differenceOfEvaluator("marginals", fault).quantity()).isEqualTo("Pr(Age=old | e)");
  }

  @Example
  void noticesAFaultThatShowsOnlyAfterOneChange() {
    UnaryOperator<Evaluator> forgetful =
        real ->
            spoil(
                Evaluator.class,
                real,
                "observe",
                (arguments, nothing) -> {
                  real.observe((int) arguments[0], Evaluator.UNOBSERVED);
                  return nothing;
                });
    Model model =
        spoil(Model.class, MODEL, "newEvaluator", (none, e) -> forgetful.apply((Evaluator) e));
    assertThat(differenceOf(model).quantity()).endsWith("after one change");
  }

  @Example
  void noticesAFaultThatShowsOnlyOnceTheLanesAreReady() {
    AtomicBoolean ready = new AtomicBoolean();
    Fault waiting =
        (none, lanes) -> {
          ready.set(true);
          return lanes;
        };
    Fault inLanes =
        (arguments, nothing) -> {
          ((Answers) arguments[1]).marginal(0, 0)[0] += ready.get() ? 1e-6 : 0;
          return nothing;
        };
    Model model =
        spoil(Model.class, spoil(Model.class, MODEL, "batchLanes", waiting), "evaluate", inLanes);
    assertThat(differenceOf(model).quantity()).endsWith("in a batch");
  }

  @Example
  void noticesTheValueAndTheStateOfTheMpe() {
    assertThat(
            differenceOfEvaluator("maximize", (arguments, log) -> (double) log - 1e-6).quantity())
        .isEqualTo("log10 Pr(MPE, e)");
    Fault wrongState =
        (arguments, log) -> {
          ((int[]) arguments[1])[0] ^= 1;
          return log;
        };
    assertThat(differenceOfEvaluator("maximize", wrongState).quantity()).contains("the state s");
  }

  @Example
  void shrinksABatchFaultToTheFindingsThatCauseIt() {
    int pump = NETWORK.variable("Pump").index();
    int cup = NETWORK.variable("Cup").index();
    Fault fault =
        (arguments, nothing) -> {
          Cases cases = (Cases) arguments[0];
          for (int row = 0; row < cases.rows(); row++) {
            if (cases.get(row, pump) == 1 && cases.get(row, cup) == 0) {
              ((Answers) arguments[1]).marginal(0, 0)[row] += 1e-6;
            }
          }
          return nothing;
        };
    Difference difference = differenceOf(spoil(Model.class, MODEL, "evaluate", fault));
    assertThat(difference.quantity()).isEqualTo("Pr(Age=new | e) in a batch");
    assertThat(difference.evidence().states()).isEqualTo(Map.of("Pump", "worn", "Cup", "lukewarm"));
  }
}
