package dev.sumac.cases.internal.score;

import dev.sumac.cases.internal.name.LooseNames;
import dev.sumac.cases.internal.name.Spelling;
import dev.sumac.cases.internal.name.VariableNames;
import dev.sumac.cases.internal.name.Wording;
import dev.sumac.cases.internal.score.StateColumn.Meaning;
import dev.sumac.cases.internal.value.Finding;
import dev.sumac.cases.internal.value.Vocabulary;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A header matched to a network: the columns of evidence, and that of the predicted variable. */
public final class Columns {
  private static final int MOST_SHOWN = 30;

  private final List<StateColumn> observed = new ArrayList<>();
  private @Nullable StateColumn label;

  /**
   * Matches a header.
   *
   * @param indices whether #0 is a variable's first state
   * @param notices told of each column whose use is not evident
   * @throws InvalidInputException if the header does not fit the request or the network
   */
  public Columns(
      List<String> header,
      VariableNames variables,
      Request request,
      boolean indices,
      Consumer<String> notices) {
    Vocabulary vocabulary = new Vocabulary(request.missing, indices);
    Variable predicted = request.predicted == null ? null : variables.variable(request.predicted);
    String unknown = request.unknownAsMissing ? "no state, so taken as unobserved" : null;
    for (Map.Entry<Integer, Variable> held :
        HeaderMatcher.match(header, variables, request, notices).entrySet()) {
      int position = held.getKey();
      Variable variable = held.getValue();
      String name = header.get(position);
      if (variable.equals(predicted)) {
        label = new StateColumn(position, name, variable, vocabulary, "no state, so not scored");
      } else {
        observed.add(new StateColumn(position, name, variable, vocabulary, unknown));
      }
      for (String word : request.missing) {
        if (variable.states().contains(word)) {
          notices.accept(
              "warning: '" + word + "' is a state of '" + variable + "', and is not missing there");
        }
      }
    }
  }

  /** Tells a header's cell from other text: it names a variable, or the request assigns it one. */
  public static Predicate<String> namesVariable(VariableNames variables, Request request) {
    LooseNames assigned = new LooseNames(List.copyOf(request.assigned.keySet()));
    return cell ->
        !assigned.spelt(cell).isEmpty() || (!Spelling.isBlank(cell) && variables.knows(cell));
  }

  /** The variables whose columns are evidence, in the header's order. */
  public List<Variable> variables() {
    return observed.stream().map(column -> column.variable).toList();
  }

  /** The positions of the columns that are read. */
  public List<Integer> positions() {
    return all().map(column -> column.position).sorted().toList();
  }

  /** Whether the predicted variable has a column. */
  public boolean hasLabel() {
    return label != null;
  }

  /**
   * What a row says of each of the {@link #variables}. A cell is null, or means what its text does.
   *
   * @throws InvalidInputException if a value does not fit its variable
   */
  public Finding[] findings(List<?> cells) {
    Finding[] findings = new Finding[observed.size()];
    for (int c = 0; c < findings.length; c++) {
      StateColumn column = observed.get(c);
      Meaning meaning = column.read(cells.get(column.position));
      String fault = meaning.fault();
      if (fault != null) {
        throw new InvalidInputException(fault);
      }
      findings[c] = meaning.finding();
    }
    return findings;
  }

  /** What a row says of the predicted variable. */
  Finding label(List<?> cells) {
    return label == null ? Finding.NONE : label.read(cells.get(label.position)).finding();
  }

  /** Tells of the values so far that were taken for something other than they say. */
  public void remark(Consumer<String> notices) {
    List<String> measured =
        all().filter(StateColumn::hadMeasurements).map(c -> Wording.quoted(c.header)).toList();
    if (!measured.isEmpty()) {
      notices.accept("numbers are placed in intervals in " + Wording.some(measured, MOST_SHOWN));
    }
    all().flatMap(column -> column.remarks().stream()).forEach(notices);
  }

  private Stream<StateColumn> all() {
    return Stream.concat(observed.stream(), Stream.ofNullable(label));
  }
}
