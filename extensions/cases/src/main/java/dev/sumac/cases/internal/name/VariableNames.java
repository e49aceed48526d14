package dev.sumac.cases.internal.name;

import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;

/** Finds a network's variables by name, by title, or by a rewriting of either. */
public final class VariableNames {
  /** How a text came to fit, from the surest way to the least sure. */
  public enum Fit {
    NAME,
    TITLE,
    REWRITTEN,
    NONE
  }

  /** The indices of the variables that a text fits equally well. */
  public record Match(Fit fit, List<Integer> candidates) {}

  /** A longer text is a whole line that was split at the wrong separator. */
  private static final int LONGEST_FORGIVEN = 4096;

  private final Network network;
  private final LooseNames names;
  private final List<Variable> titled = new ArrayList<>();
  private final LooseNames titles;

  /** Prepares to look in this network. Threads may share the result. */
  public VariableNames(Network network) {
    this.network = network;
    List<String> allNames = new ArrayList<>();
    List<String> allTitles = new ArrayList<>();
    for (Variable variable : network.variables()) {
      allNames.add(variable.name());
      if (variable.title().isPresent()) {
        titled.add(variable);
        allTitles.add(variable.title().get());
      }
    }
    names = new LooseNames(allNames);
    titles = new LooseNames(allTitles);
  }

  /** The network whose variables these are. */
  public Network network() {
    return network;
  }

  /** The variables that this text could stand for. */
  public Match match(String text) {
    Optional<Variable> exact = network.find(text);
    if (exact.isPresent()) {
      return new Match(Fit.NAME, List.of(exact.get().index()));
    } else if (text.length() > LONGEST_FORGIVEN) {
      return new Match(Fit.NONE, List.of());
    }
    List<Integer> byName = names.spelt(text);
    if (!byName.isEmpty()) {
      // One variable's very title is as good a claim as another's respelt name.
      return new Match(Fit.NAME, union(byName, titles.spelt(text, Spelling.TRIMMED)));
    }
    List<Integer> byTitle = titles.spelt(text);
    if (!byTitle.isEmpty()) {
      return new Match(Fit.TITLE, union(List.of(), byTitle));
    }
    List<Integer> rewritten =
        union(
            names.rewritten(text, Rewriting.VARIABLE), titles.rewritten(text, Rewriting.VARIABLE));
    return new Match(rewritten.isEmpty() ? Fit.NONE : Fit.REWRITTEN, rewritten);
  }

  /** Whether the text fits any variable. */
  public boolean knows(String text) {
    return match(text).fit() != Fit.NONE;
  }

  /**
   * The one variable that this text stands for.
   *
   * @throws InvalidInputException with the nearest names if there is none, or if there are several
   */
  public Variable variable(String text) {
    Match match = match(text);
    return match.fit() == Fit.NONE
        ? network.variable(text)
        : network.variable(names.only(match.candidates(), text));
  }

  /** Says which variables a text with several candidates could be. */
  public String doubt(Match match, String text) {
    return names.doubt(match.candidates(), text);
  }

  private List<Integer> union(List<Integer> byName, List<Integer> byTitle) {
    if (byTitle.isEmpty()) {
      return byName;
    }
    TreeSet<Integer> all = new TreeSet<>(byName);
    byTitle.forEach(position -> all.add(titled.get(position).index()));
    return List.copyOf(all);
  }
}
