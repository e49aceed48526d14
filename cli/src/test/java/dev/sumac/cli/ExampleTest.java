package dev.sumac.cli;

import static dev.sumac.cli.Run.ESPRESSO;
import static dev.sumac.cli.Run.sumac;
import static dev.sumac.cli.Run.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Thin crema and a long shot: three questions, three diagnoses. */
class ExampleTest extends Scratch {
  private static final List<String> SYMPTOMS = words("-e Crema=thin -e ShotTime=long --json");
  private static final String CAUSES = "Beans,Grind,Limescale,Pump,Heater";
  private static final Map<String, String> NOTHING_WRONG =
      Map.of("Beans", "fresh", "Grind", "right", "Limescale", "none", "Pump", "ok", "Heater", "ok");

  private static Map<String, String> onlyFault(String variable, String state) {
    Map<String, String> states = new HashMap<>(NOTHING_WRONG);
    states.put(variable, state);
    return states;
  }

  @Test
  void mapBlamesLimescale() {
    Tree map = sumac("map", ESPRESSO, "--over", CAUSES, SYMPTOMS).json();
    assertThat(map.texts("assignment")).isEqualTo(onlyFault("Limescale", "heavy"));
    assertThat(map.number("probability")).isCloseTo(0.158, within(5e-4));
    assertThat(map.text("optimal")).isEqualTo("true");
  }

  @Test
  void mpeBlamesThePump() {
    assertThat(sumac("mpe", ESPRESSO, SYMPTOMS).json().texts("assignment"))
        .containsAllEntriesOf(onlyFault("Pump", "worn"));
  }

  @Test
  void eachCauseAloneIsMostLikelyAbsent() {
    Map<String, String> best = new HashMap<>();
    Tree marginals = sumac("query", ESPRESSO, "--target", CAUSES, SYMPTOMS).json().at("marginals");
    marginals
        .fields()
        .forEach(
            (cause, states) ->
                best.put(
                    cause,
                    Collections.max(
                        states.fields().keySet(), Comparator.comparingDouble(states::number))));
    assertThat(best).isEqualTo(NOTHING_WRONG);
  }

  @Test
  void theRehearsalRunsEveryCommandOfItsList() throws IOException {
    Rehearsal.run(ESPRESSO.getParent(), folder);
    assertThat(folder.resolve("out.csv")).content().contains("map(Limescale)");
  }
}
