package dev.sumac.cli.report;

import dev.sumac.core.Model;
import dev.sumac.question.Explanation;
import dev.sumac.question.Explanation.Change;
import dev.sumac.question.Explanation.Finding;
import dev.sumac.question.Explanation.NextTest;
import dev.sumac.question.Explanation.Parameter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The answer of {@code explain}. Each list has its most important entries, in order.
 *
 * @param parameters null if the model lacks the gradient
 * @param goal null unless a probability is wanted
 */
public record ExplainReport(
    double probability,
    List<Finding> findings,
    double conflict,
    List<NextTest> tests,
    @Nullable List<Parameter> parameters,
    @Nullable Goal goal) {
  /** How many entries a list has unless the user says otherwise. */
  public static final int DEFAULT_TOP = 10;

  /** A wanted probability, and the changes that reach it. */
  public record Goal(double wanted, List<Change> changes) {}

  /** Asks for all that the model can say, with at most {@code top} entries in a list. */
  public static ExplainReport of(Explanation explanation, int top) {
    Model model = explanation.model();
    List<Parameter> parameters = null;
    if (!model.network().isBayesian()) {
      parameters = List.of();
    } else if (model.hasGradient()) {
      parameters = explanation.parameters(top);
    }
    return new ExplainReport(
        explanation.probability(),
        explanation.findings().stream().limit(top).toList(),
        explanation.conflict(),
        explanation.tests().stream().limit(top).toList(),
        parameters,
        null);
  }

  /** This report, and the changes that reach a wanted probability. */
  public ExplainReport with(Goal wanted) {
    return new ExplainReport(probability, findings, conflict, tests, parameters, wanted);
  }

  /** The tree that {@link dev.sumac.cli.console.Json} writes. */
  public Map<String, @Nullable Object> json() {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("probability", probability);
    json.put(
        "findings",
        findings.stream().map(f -> pair(f.variable(), "without", f.without())).toList());
    json.put("conflict", conflict);
    json.put("tests", tests.stream().map(t -> pair(t.variable(), "bits", t.bits())).toList());
    json.put(
        "parameters",
        parameters == null ? null : parameters.stream().map(ExplainReport::json).toList());
    if (goal != null) {
      json.put("changes", goal.changes.stream().map(ExplainReport::json).toList());
    }
    return json;
  }

  private static Map<String, Object> json(Parameter parameter) {
    Map<String, Object> json = pair(parameter.variable(), "state", parameter.state());
    json.put("parents", parameter.parents());
    json.put("value", parameter.value());
    json.put("derivative", parameter.derivative());
    return json;
  }

  private static Map<String, Object> json(Change change) {
    Map<String, Object> json = pair(change.variable(), "state", change.state());
    json.put("parents", change.parents());
    json.put("from", change.from());
    json.put("to", change.to());
    return json;
  }

  private static Map<String, Object> pair(String variable, String key, Object value) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("variable", variable);
    json.put(key, value);
    return json;
  }
}
