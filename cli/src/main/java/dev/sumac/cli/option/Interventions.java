package dev.sumac.cli.option;

import dev.sumac.cases.EvidenceReader;
import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The option --do. Once a variable is cut off and set, observing its state changes no probability.
 * So the state joins the evidence, and every command treats the variable as known.
 */
final class Interventions {
  private final Supplier<List<String>> settings;
  private final Consumer<String> notices;

  Interventions(Syntax syntax) {
    settings =
        syntax.repeated(
            "--do",
            "VAR=STATE",
            "An intervention: sets the variable, and cuts it off from its parents. Repeatable.");
    notices = syntax::tell;
  }

  /** The names of the variable and of the one state that an option's VAR=STATE stands for. */
  static Map.Entry<String, String> oneState(
      String option, String text, Network network, Consumer<String> notices) {
    try {
      Evidence state = new EvidenceReader(network, notices).state(text).evidence();
      return state.states().entrySet().iterator().next();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(option + ": " + e.getMessage(), e);
    }
  }

  Map<String, String> states(Network network) {
    Map<String, String> states = new LinkedHashMap<>();
    for (String setting : settings.get()) {
      Map.Entry<String, String> state = oneState("--do", setting, network, notices);
      String earlier = states.put(state.getKey(), state.getValue());
      if (earlier != null && !earlier.equals(state.getValue())) {
        throw new InvalidInputException("--do sets variable '" + state.getKey() + "' twice");
      }
    }
    return states;
  }

  Network applyTo(Network network) {
    return network.intervene(states(network));
  }

  Evidence addTo(Evidence observed, Network intervened) {
    if (!applyTo(intervened).equals(intervened)) {
      throw new IllegalStateException("the command would take an intervention for an observation");
    }
    Map<String, String> states = states(intervened);
    states.forEach(
        (name, state) -> {
          if (observed.likelihood(name).isPresent()
              || !observed.states().getOrDefault(name, state).equals(state)) {
            throw new InvalidInputException(
                "--do sets variable '"
                    + name
                    + "' to '"
                    + state
                    + "', so it takes no other evidence");
          }
        });
    return observed.and(Evidence.of(states));
  }
}
