package dev.sumac.cli.report;

import dev.sumac.question.Explanation;
import dev.sumac.question.Explanation.Finding;
import dev.sumac.question.Explanation.NextTest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The answer of {@code explain}. Each list has its most important entries, the first first. */
public record ExplainReport(
    double probability, List<Finding> findings, double conflict, List<NextTest> tests) {
  /** How many entries a list has unless the user says otherwise. */
  public static final int DEFAULT_TOP = 10;

  /** Asks for all that the model can say, with at most {@code top} entries in a list. */
  public static ExplainReport of(Explanation explanation, int top) {
    return new ExplainReport(
        explanation.probability(),
        explanation.findings().stream().limit(top).toList(),
        explanation.conflict(),
        explanation.tests().stream().limit(top).toList());
  }

  /** The tree that {@link dev.sumac.cli.console.Json} writes. */
  public Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("probability", probability);
    json.put(
        "findings",
        findings.stream().map(f -> pair(f.variable(), "without", f.without())).toList());
    json.put("conflict", conflict);
    json.put("tests", tests.stream().map(t -> pair(t.variable(), "bits", t.bits())).toList());
    return json;
  }

  private static Map<String, Object> pair(String variable, String key, Object value) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("variable", variable);
    json.put(key, value);
    return json;
  }
}
