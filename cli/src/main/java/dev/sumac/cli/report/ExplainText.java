package dev.sumac.cli.report;

import dev.sumac.cli.console.Terminal;
import dev.sumac.cli.console.Text;
import dev.sumac.cli.console.TextTable;
import dev.sumac.core.Evidence;
import dev.sumac.question.Explanation.Finding;
import dev.sumac.question.Explanation.NextTest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The answer of {@code explain} as a short report for a person.
 *
 * @param target as VAR=STATE
 * @param observed the findings, without any interventions
 */
public record ExplainText(
    ExplainReport report, String target, Evidence observed, Terminal terminal) {
  /** Less than this is rounding, or no use to anyone. */
  private static final double LEAST_BITS = 1e-12;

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
    terminal.print(String.join("\n", sections));
  }

  private String findings() {
    TextTable table = new TextTable().row("Finding", "Effect", "Without it");
    for (Finding finding : report.findings()) {
      String state = observed.states().get(finding.variable());
      table.row(
          finding.variable() + (state == null ? " (likelihood)" : "=" + state),
          signed(Text.decimals(report.probability() - finding.without(), 4)),
          Text.probability(finding.without()),
          terminal.bar(finding.without()));
    }
    return table.toString();
  }

  private String conflict() {
    String factor = Text.powerOfTen(Math.abs(report.conflict()));
    String meaning =
        factor.equals("1")
            ? "the findings are as likely together as apart."
            : report.conflict() < 0
                ? "the findings fit, being " + factor + " times as likely together as apart."
                : "the findings are " + factor + " times less likely together than apart.";
    return "Conflict " + Text.decimals(report.conflict(), 2) + ": " + meaning + "\n";
  }

  private String tests() {
    List<NextTest> telling = report.tests().stream().filter(t -> t.bits() > LEAST_BITS).toList();
    if (telling.isEmpty()) {
      return "No single further observation would tell anything about it.\n";
    }
    TextTable table = new TextTable().row("Observe next", "Bits");
    for (NextTest test : telling) {
      table.row(
          test.variable(),
          Text.probability(test.bits()),
          terminal.bar(test.bits() / telling.get(0).bits()));
    }
    return table.toString();
  }

  private static String signed(String number) {
    return number.startsWith("-") ? number : "+" + number;
  }
}
