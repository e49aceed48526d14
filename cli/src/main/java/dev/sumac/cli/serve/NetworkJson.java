package dev.sumac.cli.serve;

import dev.sumac.cli.serve.drawing.Box;
import dev.sumac.cli.serve.drawing.Card;
import dev.sumac.cli.serve.drawing.Diagram;
import dev.sumac.cli.serve.drawing.Link;
import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.core.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the page needs to know of a model in order to draw it. */
final class NetworkJson {
  private NetworkJson() {}

  static Map<String, Object> of(String name, Model model, Diagram drawing) {
    Set<Variable> observable = Set.copyOf(model.observable());
    Set<Variable> targets = Set.copyOf(model.targets());
    List<Object> variables = new ArrayList<>();
    for (Variable variable : model.network().variables()) {
      Card card = drawing.cards().get(variable.index());
      Map<String, @Nullable Object> json = new LinkedHashMap<>();
      json.put("name", variable.name());
      json.put("title", variable.title().orElse(variable.name()));
      json.put("states", variable.states());
      json.put("intervals", variable.intervals().stream().map(Card::text).toList());
      json.put("observable", observable.contains(variable));
      json.put("target", targets.contains(variable));
      json.put("given", given(variable, model.given()));
      json.put("heading", card.heading());
      json.put("labels", card.labels());
      json.put("box", json(card.box()));
      variables.add(json);
    }
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", name);
    json.put("bayesian", model.network().isBayesian());
    json.put("variables", variables);
    json.put("links", drawing.links().stream().map(NetworkJson::json).toList());
    return json;
  }

  /** The states that a finding compiled into the model allows; none if it weighs them. */
  private static @Nullable List<String> given(Variable variable, Evidence given) {
    String state = given.states().get(variable.name());
    if (state != null) {
      return List.of(state);
    }
    double[] weights = given.likelihood(variable.name()).orElse(null);
    if (weights == null) {
      return null;
    } else if (Arrays.stream(weights).anyMatch(weight -> weight != 0 && weight != 1)) {
      return List.of();
    }
    return variable.states().stream().filter(s -> weights[variable.stateIndex(s)] > 0).toList();
  }

  private static Map<String, Double> json(Box box) {
    return Map.of(
        "x", tenths(box.x()), "y", tenths(box.y()), "width", box.width(), "height", box.height());
  }

  private static Map<String, Object> json(Link link) {
    List<Double> curve = link.curve().stream().map(NetworkJson::tenths).toList();
    return Map.of("from", link.from(), "to", link.to(), "curve", curve);
  }

  private static double tenths(double pixels) {
    return Math.rint(pixels * 10) / 10;
  }
}
