package dev.sumac.cli.batch;

import dev.sumac.core.Answers;
import dev.sumac.core.Cases;
import dev.sumac.core.Evaluator;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Variable;
import dev.sumac.search.MapResult;
import dev.sumac.search.MapSearch;
import dev.sumac.search.MapSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns rows of cases into rows of results. Threads may share it. */
public final class Scorer {
  /** The most that a double and its comma take. */
  private static final int NUMBER_LENGTH = 25;

  private final Model model;
  private final Columns columns;
  private final List<Variable> observed;
  private final List<Variable> targets;
  private final List<Variable> over;
  private final MapSearch search;
  private final List<String> resultNames = new ArrayList<>();

  /** A row that could not be answered. */
  record Complaint(long line, String reason, boolean invalid) {}

  /** The output for some rows. */
  record Scored(CsvBuffer text, int rows, List<Complaint> complaints) {}

  /**
   * Prepares to answer with the marginals of the targets, and the MAP state of some variables.
   *
   * @param search over those variables; not run if there are none
   */
  public Scorer(
      Model model, Columns columns, List<Variable> targets, List<Variable> over, MapSearch search) {
    this.model = model;
    this.columns = columns;
    this.observed = columns.variables();
    this.targets = targets;
    this.over = over;
    this.search = search;
    resultNames.add("status");
    resultNames.add("log10_evidence");
    for (Variable target : targets) {
      target.states().forEach(state -> resultNames.add("P(" + target + "=" + state + ")"));
    }
    over.forEach(variable -> resultNames.add("map(" + variable + ")"));
    if (!over.isEmpty()) {
      resultNames.add("log10_joint");
    }
  }

  /** The names of the columns that follow the input's. */
  public List<String> resultNames() {
    return resultNames;
  }

  /** About how many characters the results of one row take. */
  int resultLength() {
    return NUMBER_LENGTH * resultNames.size();
  }

  CsvBuffer header() {
    CsvBuffer header = new CsvBuffer(resultLength());
    columns.names().forEach(header::text);
    resultNames.forEach(header::text);
    header.endRow();
    return header;
  }

  Scored score(List<Row> rows) {
    Cases cases = new Cases(model.network(), rows.size());
    @Nullable String[] faults = decode(rows, cases);
    Answers answers = new Answers(targets, rows.size());
    model.evaluate(cases, answers, 1);
    @Nullable MapResult[] best = new MapResult[rows.size()];
    if (!over.isEmpty()) {
      model.withEvaluator(evaluator -> solve(search.solver(evaluator), cases, faults, best));
    }
    CsvBuffer text = new CsvBuffer(rows.size() * resultLength());
    List<Complaint> complaints = new ArrayList<>();
    for (int r = 0; r < rows.size(); r++) {
      copy(rows.get(r), text);
      String fault = faults[r];
      if (fault == null && answers.isPossible(r)) {
        writeResults(answers, r, best[r], text);
      } else {
        text.text(fault == null ? "impossible" : "invalid");
        text.empty(resultNames.size() - 1);
        String reason = fault == null ? "the evidence has probability zero" : fault;
        complaints.add(new Complaint(rows.get(r).line(), reason, fault != null));
      }
      text.endRow();
    }
    return new Scored(text, rows.size(), complaints);
  }

  /** Fills in the cases, and returns what is wrong with each row that is left without evidence. */
  private @Nullable String[] decode(List<Row> rows, Cases cases) {
    @Nullable String[] faults = new String[rows.size()];
    int[] states = noStates();
    for (int r = 0; r < rows.size(); r++) {
      try {
        columns.decode(rows.get(r), states);
        requireUnobserved(states);
        for (Variable variable : observed) {
          cases.set(r, variable.index(), states[variable.index()]);
        }
      } catch (InvalidInputException e) {
        faults[r] = String.valueOf(e.getMessage());
      }
    }
    return faults;
  }

  private void requireUnobserved(int[] states) {
    for (Variable variable : over) {
      if (states[variable.index()] != Evaluator.UNOBSERVED) {
        throw new InvalidInputException(
            "variable '" + variable + "' is both observed and asked for");
      }
    }
  }

  private @Nullable MapResult[] solve(
      MapSolver solver, Cases cases, @Nullable String[] faults, @Nullable MapResult[] best) {
    int[] states = noStates();
    for (int r = 0; r < best.length; r++) {
      if (faults[r] == null) {
        for (Variable variable : observed) {
          states[variable.index()] = cases.get(r, variable.index());
        }
        best[r] = solver.solve(states);
      }
    }
    return best;
  }

  private int[] noStates() {
    int[] states = new int[model.network().variables().size()];
    Arrays.fill(states, Evaluator.UNOBSERVED);
    return states;
  }

  /** A row of the wrong length is cut or filled up, so that the results stay in their columns. */
  private void copy(Row row, CsvBuffer text) {
    int width = columns.names().size();
    int present = Math.min(width, row.cells().size());
    for (int c = 0; c < present; c++) {
      text.text(row.cells().get(c));
    }
    text.empty(width - present);
  }

  private void writeResults(Answers answers, int row, @Nullable MapResult best, CsvBuffer text) {
    text.text("ok");
    text.number(answers.log10Evidence()[row]);
    for (int t = 0; t < targets.size(); t++) {
      for (int state = 0; state < targets.get(t).size(); state++) {
        text.number(answers.marginal(t, state)[row]);
      }
    }
    if (best != null) {
      int[] states = best.states();
      for (int i = 0; i < states.length; i++) {
        text.text(over.get(i).states().get(states[i]));
      }
      text.number(best.log10Joint());
    }
  }
}
