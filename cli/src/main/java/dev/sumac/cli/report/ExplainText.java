package dev.sumac.cli.report;

import dev.sumac.cli.console.Terminal;
import dev.sumac.cli.console.Text;
import dev.sumac.cli.console.TextTable;
import dev.sumac.cli.report.ExplainReport.Goal;
import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.core.NoisyMax;
import dev.sumac.core.Variable;
import dev.sumac.question.Explanation.Change;
import dev.sumac.question.Explanation.Finding;
import dev.sumac.question.Explanation.NextTest;
import dev.sumac.question.Explanation.Parameter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;

/**
 * The answer of {@code explain} as a short report for a person.
 *
 * @param target as VAR=STATE
 * @param observed the findings, without any interventions
 * @param top the most lines in a table
 */
public record ExplainText(
    ExplainReport report,
    Network network,
    String target,
    Evidence observed,
    int top,
    Terminal terminal) {
  /** Less than this is rounding, or no use to anyone. */
  private static final double NEGLIGIBLE = 1e-12;

  /** A table entry, and what is said of it. */
  private record Line(
      Variable variable, String state, Map<String, String> parents, double value, double figure) {}

  /** How many entries a report's lists need for this many lines, since two may share a line. */
  public static int entriesFor(int top) {
    return (int) Math.min(Integer.MAX_VALUE, 2L * top);
  }

  /** Writes it to standard output. */
  public void print() throws IOException {
    List<String> sections = new ArrayList<>();
    double p = report.probability();
    sections.add(
        new TextTable()
            .row("Pr(" + target + " | e)", Text.probability(p), terminal.bar(p))
            .toString());
    if (!report.findings().isEmpty()) {
      sections.add(findings());
    }
    if (observed.states().size() + observed.likelihoodVariables().size() > 1) {
      sections.add(conflict());
    }
    sections.add(tests());
    if (report.parameters() != null && !report.parameters().isEmpty()) {
      sections.add(parameters(report.parameters()));
    }
    if (report.goal() != null) {
      sections.add(changes(report.goal()));
    }
    terminal.print(String.join("\n", sections));
  }

  private String findings() {
    TextTable table = new TextTable().row("Finding", "Effect", "Without it", "");
    for (Finding finding : report.findings().stream().limit(top).toList()) {
      String state = observed.states().get(finding.variable());
      double effect = report.probability() - finding.without();
      table.row(
          finding.variable() + (state == null ? " (likelihood)" : "=" + state),
          signed(Math.abs(effect) < NEGLIGIBLE * finding.without() ? 0 : effect),
          Text.probability(finding.without()),
          terminal.bar(finding.without()));
    }
    return table.toString();
  }

  private String conflict() {
    String factor = Text.powerOfTen(Math.abs(report.conflict()));
    String conflict = Text.decimals(report.conflict(), 2);
    String meaning;
    if (conflict.equals("0.00")) {
      meaning = "the findings are about as likely together as apart.";
    } else if (report.conflict() < 0) {
      meaning = "the findings fit, being " + factor + " times as likely together as apart.";
    } else {
      meaning = "the findings are " + factor + " times less likely together than apart.";
    }
    return "Conflict " + conflict + ": " + meaning + "\n";
  }

  private String tests() {
    List<NextTest> telling =
        report.tests().stream().filter(t -> t.bits() > NEGLIGIBLE).limit(top).toList();
    if (telling.isEmpty()) {
      return "No single further observation would tell anything about it.\n";
    }
    TextTable table = new TextTable().row("Observe next", "Bits", "");
    for (NextTest test : telling) {
      table.row(
          test.variable(), size(test.bits()), terminal.bar(test.bits() / telling.get(0).bits()));
    }
    return table.toString();
  }

  private String parameters(List<Parameter> parameters) {
    List<Line> lines =
        lines(
            parameters.stream().filter(parameter -> parameter.derivative() != 0).toList(),
            p -> line(p.variable(), p.state(), p.parents(), p.value(), p.derivative()));
    if (lines.isEmpty()) {
      return "No table entry has a derivative other than zero.\n";
    }
    double steepest = Math.abs(lines.get(0).figure);
    TextTable table = new TextTable().row("It rests on", "Value", "Derivative", "");
    for (Line line : lines) {
      double slope = Math.abs(line.figure);
      table.row(
          name(line),
          Text.probability(line.value),
          signed(line.figure),
          terminal.bar(slope >= steepest ? 1 : slope / steepest));
    }
    return table.toString();
  }

  private String changes(Goal goal) {
    String wanted = Text.significant(goal.wanted(), 15);
    if (goal.changes().isEmpty()) {
      return Math.abs(report.probability() - goal.wanted()) <= NEGLIGIBLE * goal.wanted()
          ? "It is " + wanted + " already.\n"
          : "No change of a single table entry makes it " + wanted + ".\n";
    }
    TextTable table = new TextTable().row("To reach " + wanted + ", change one of", "From", "To");
    for (Line line :
        lines(
            goal.changes(),
            (Change c) -> line(c.variable(), c.state(), c.parents(), c.from(), c.to()))) {
      table.row(name(line), Text.probability(line.value), Text.probability(line.figure));
    }
    return table.toString();
  }

  private Line line(
      String variable, String state, Map<String, String> parents, double value, double figure) {
    return new Line(network.variable(variable), state, parents, value, figure);
  }

  /** The two entries of a row of two say the same, so only the smaller is shown. */
  private <T> List<Line> lines(List<T> entries, Function<T, Line> toLine) {
    Map<Object, Line> byRow = new LinkedHashMap<>();
    for (T entry : entries) {
      Line line = toLine.apply(entry);
      Object key = line.variable.size() == 2 ? List.of(line.variable, line.parents) : line;
      byRow.merge(key, line, (first, twin) -> twin.value < first.value ? twin : first);
    }
    return byRow.values().stream().limit(top).toList();
  }

  private String name(Line line) {
    StringJoiner parents = new StringJoiner(", ");
    line.parents.forEach((parent, state) -> parents.add(parent + "=" + state));
    String state = line.variable.name() + "=" + line.state;
    if (network.factors().get(line.variable.index()) instanceof NoisyMax) {
      return "Pr(" + (line.parents.isEmpty() ? "the leak" : parents) + " proposes " + state + ")";
    }
    return "Pr(" + state + (line.parents.isEmpty() ? "" : " | " + parents) + ")";
  }

  private static String signed(double number) {
    return (number == 0 ? "" : number < 0 ? "-" : "+") + size(Math.abs(number));
  }

  private static String size(double number) {
    if (Double.isInfinite(number)) {
      return "infinity";
    }
    return number < 1 ? Text.probability(number) : Text.powerOfTen(Math.log10(number));
  }
}
