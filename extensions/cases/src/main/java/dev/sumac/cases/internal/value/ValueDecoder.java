package dev.sumac.cases.internal.value;

import dev.sumac.cases.internal.name.LooseNames;
import dev.sumac.cases.internal.name.Rewriting;
import dev.sumac.cases.internal.name.Spelling;
import dev.sumac.cases.internal.value.Finding.Reading;
import dev.sumac.core.Interval;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of one variable, wherever they were written. The order of the attempts in {@link
 * #decode} is the one that docs/cases.md gives. Threads may share it.
 */
public final class ValueDecoder {
  private final Variable variable;
  private final Vocabulary vocabulary;
  private final LooseNames states;

  /** Without ranges each state has one number, and any other number may still be a state's name. */
  private final boolean hasRanges;

  /** Prepares to read this variable's values. */
  public ValueDecoder(Variable variable, Vocabulary vocabulary) {
    this.variable = variable;
    this.vocabulary = vocabulary;
    this.states = new LooseNames(variable.states());
    this.hasRanges = variable.intervals().stream().anyMatch(i -> i.low() < i.high());
  }

  /** The variable whose values these are. */
  public Variable variable() {
    return variable;
  }

  /**
   * What a text says.
   *
   * @throws InvalidInputException with the cause, if it has no meaning or several
   */
  public Finding decode(String text) {
    Finding found = exact(text);
    if (found == null && vocabulary.isOwnWordForMissing(text)) {
      return Finding.NONE;
    }
    found = found != null ? found : respelt(text);
    if (found != null) {
      return found;
    }
    Finding rewritten = rewritten(text);
    Optional<StateList> list = StateList.parse(text);
    if (list.isPresent()) {
      return rewritten == null ? decode(list.get()) : onlyReading(text, rewritten, list.get());
    }
    found = rewritten != null ? rewritten : Vocabulary.missing(Spelling.trim(text));
    return found != null ? found : unknown(text);
  }

  /** The states of a list, or all the others. */
  Finding decode(StateList list) {
    // A name may itself hold the marks of a list.
    boolean isName = !list.body().isEmpty() && !states.spelt(list.body()).isEmpty();
    double[] weights = new double[variable.size()];
    Reading reading = Reading.PLAIN;
    for (String member : isName ? List.of(list.body()) : list.members()) {
      Finding found = state(member);
      if (list.negated() && found.reading() == Reading.MEASURED) {
        requireSingleNumber(member, found.state());
      }
      weights[found.state()] = 1;
      reading = found.reading().compareTo(reading) > 0 ? found.reading() : reading;
    }
    for (int state = 0; list.negated() && state < weights.length; state++) {
      weights[state] = 1 - weights[state];
    }
    Finding finding = Finding.allowing(weights, reading);
    if (finding.isNone()) {
      throw new InvalidInputException("every state of '" + variable + "' is ruled out");
    }
    return finding;
  }

  /** The one state that a text stands for. */
  Finding state(String text) {
    Finding found = exact(text);
    found = found != null ? found : respelt(text);
    found = found != null ? found : rewritten(text);
    return found != null ? found : unknown(text);
  }

  /** Says what a finding was taken for, in words that can follow "is". */
  public String explain(Finding finding) {
    if (finding.isNone()) {
      return "taken as unobserved";
    }
    List<String> allowed = new ArrayList<>();
    for (int state = 0; state < variable.size(); state++) {
      if (finding.allows(state)) {
        String span = variable.declaresIntervals() ? " for " + variable.intervals().get(state) : "";
        allowed.add("'" + variable.states().get(state) + "'" + span);
      }
    }
    String doubt =
        finding.reading() == Reading.NAME_BEFORE_NUMBER
            ? ", by its name; to give a number instead, write it with other decimals"
            : "";
    return "taken as state " + String.join(" or ", allowed) + doubt;
  }

  private @Nullable Finding exact(String text) {
    List<Integer> found = states.spelt(text, Spelling.TRIMMED);
    if (found.isEmpty()) {
      return null;
    }
    int state = states.only(found, text);
    double[] numbers =
        variable.declaresIntervals() ? Numerals.readings(Spelling.trim(text)) : new double[0];
    boolean elsewhere =
        numbers.length > 0
            && !variable.intervals().get(state).contains(numbers[0])
            && isHeld(numbers[0]);
    return Finding.of(state, elsewhere ? Reading.NAME_BEFORE_NUMBER : Reading.PLAIN);
  }

  /** A number in an interval, a respelt name, or an index. */
  private @Nullable Finding respelt(String text) {
    String trimmed = Spelling.trim(text);
    double[] numbers = variable.intervals().isEmpty() ? new double[0] : Numerals.readings(trimmed);
    if (numbers.length > 0 && (hasRanges || isHeld(numbers[0]))) {
      return measured(trimmed, numbers);
    }
    List<Integer> found = states.spelt(text);
    if (!found.isEmpty()) {
      return Finding.of(states.only(found, text), Reading.PLAIN);
    }
    int index = vocabulary.index(trimmed);
    return index >= 0 && index < variable.size() ? Finding.of(index, Reading.PLAIN) : null;
  }

  private Finding measured(String text, double[] numbers) {
    if (numbers.length > 1
        && variable.intervals().stream()
            .anyMatch(interval -> interval.contains(numbers[0]) != interval.contains(numbers[1]))) {
      throw new InvalidInputException(
          "the comma in '%s' could mark decimals or thousands, and for '%s' it matters"
              .formatted(text, variable));
    }
    // An interval that runs to infinity holds it, even if its bracket is round.
    double number = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, numbers[0]));
    boolean held = number == numbers[0] || isHeld(number);
    return Finding.of(variable.stateFor(held ? number : numbers[0]), Reading.MEASURED);
  }

  private boolean isHeld(double number) {
    return variable.intervals().stream().anyMatch(interval -> interval.contains(number));
  }

  private @Nullable Finding rewritten(String text) {
    List<Integer> found = states.rewritten(text, Rewriting.STATE);
    return found.isEmpty() ? null : Finding.of(states.only(found, text), Reading.REWRITTEN);
  }

  /** a|b may be the state a_b, unless a and b are states too. */
  private Finding onlyReading(String text, Finding rewritten, StateList list) {
    try {
      decode(list);
    } catch (InvalidInputException notAList) {
      return rewritten;
    }
    throw new InvalidInputException(
        "'%s' could be a list of states or '%s'; spell it exactly, or write the list in braces"
            .formatted(text, variable.states().get(rewritten.state())));
  }

  private void requireSingleNumber(String number, int state) {
    Interval interval = variable.intervals().get(state);
    if (interval.low() < interval.high()) {
      throw new InvalidInputException(
          "that '%s' is not %s does not rule out its state '%s'; name the state instead"
              .formatted(variable, Spelling.trim(number), variable.states().get(state)));
    }
  }

  /** Throws the variable's own error, which suggests names. */
  private Finding unknown(String text) {
    return Finding.of(variable.stateIndex(Spelling.trim(text)), Reading.PLAIN);
  }
}
