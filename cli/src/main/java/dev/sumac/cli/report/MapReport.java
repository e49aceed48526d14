package dev.sumac.cli.report;

import dev.sumac.cli.console.Json;
import dev.sumac.cli.console.Terminal;
import dev.sumac.cli.console.Text;
import dev.sumac.cli.console.TextTable;
import dev.sumac.cli.option.OutputFormat;
import dev.sumac.core.Evidence;
import dev.sumac.core.ImpossibleEvidenceException;
import dev.sumac.core.Network;
import dev.sumac.search.MapResult;
import dev.sumac.search.MapResult.Candidate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes the answer of {@code map} or {@code mpe}. */
public record MapReport(Network network, Evidence evidence, MapResult result, boolean withTop) {
  public MapReport {
    if (!result.isPossible()) {
      throw new ImpossibleEvidenceException();
    }
  }

  /**
   * Writes it in this format.
   *
   * @param advice how to get a proof, for a person who has none
   */
  public void print(Terminal terminal, OutputFormat format, String advice) throws IOException {
    switch (format) {
      case JSON -> Json.print(terminal, json());
      case MPE -> terminal.print(UaiResults.mpe(network, evidence, result));
      case MMAP -> terminal.print(UaiResults.mmap(result));
      default -> terminal.print(text(terminal, advice));
    }
  }

  public Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("log10Evidence", result.log10Evidence());
    json.put("assignment", result.assignment());
    json.put("log10Joint", result.log10Joint());
    json.put("probability", result.probability());
    json.put("evaluations", result.evaluations());
    json.put("evaluationsToBest", result.evaluationsToBest());
    json.put("peaksBeforeBest", result.peaksBeforeBest());
    json.put("optimal", result.isOptimal());
    json.put("log10UpperBound", result.log10UpperBound());
    if (withTop) {
      json.put("top", result.top().stream().map(MapReport::json).toList());
    }
    return json;
  }

  private static Map<String, Object> json(Candidate candidate) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("assignment", candidate.assignment());
    json.put("log10Joint", candidate.log10Joint());
    return json;
  }

  private String text(Terminal terminal, String advice) {
    TextTable states = new TextTable();
    result.assignment().forEach(states::row);
    TextTable numbers = new TextTable();
    numbers.row("Pr(s | e)", given(result.log10Joint()), terminal.bar(result.probability()));
    addLogRow(numbers, network, "s, e", result.log10Joint());
    addLogRow(numbers, network, "e", result.log10Evidence());
    String text = states + "\n" + numbers + "\n" + verdict(advice) + "\n";
    return withTop ? text + "\n" + ranking(terminal) : text;
  }

  private String verdict(String advice) {
    String effort = Text.count(result.evaluations(), "evaluation");
    if (result.isOptimal()) {
      return "Proved optimal in " + effort + ".";
    }
    return "The best of "
        + effort
        + ", not proved optimal. No state has Pr(s | e) above "
        + given(result.log10UpperBound())
        + ".\n"
        + advice;
  }

  private TextTable ranking(Terminal terminal) {
    TextTable table = new TextTable().row("Rank", "Pr(s | e)", "", "Differs from the best in");
    Map<String, String> best = result.assignment();
    int rank = 0;
    for (Candidate candidate : result.top()) {
      List<String> changes = new ArrayList<>();
      candidate
          .assignment()
          .forEach(
              (variable, state) -> {
                if (!state.equals(best.get(variable))) {
                  changes.add(variable + "=" + state);
                }
              });
      table.row(
          Integer.toString(++rank),
          given(candidate.log10Joint()),
          terminal.bar(Math.pow(10, log10Given(candidate.log10Joint()))),
          String.join(", ", changes));
    }
    return table;
  }

  private String given(double log10Joint) {
    double log10 = log10Given(log10Joint);
    return log10 < -4 ? Text.powerOfTen(log10) : Text.probability(Math.pow(10, log10));
  }

  private double log10Given(double log10Joint) {
    return Math.min(0, log10Joint - result.log10Evidence());
  }

  /** A probability with its logarithm. In a Markov network it is a partition function instead. */
  public static void addLogRow(TextTable table, Network network, String of, double log10) {
    table.row(
        (network.isBayesian() ? "Pr(" : "Z(") + of + ")",
        Text.powerOfTen(log10),
        Double.isFinite(log10) ? "(log10 " + Text.decimals(log10, 4) + ")" : "");
  }
}
