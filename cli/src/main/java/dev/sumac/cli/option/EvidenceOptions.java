package dev.sumac.cli.option;

import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The options that give evidence. */
public final class EvidenceOptions {
  private final Supplier<List<String>> findings;
  private final Supplier<Optional<Path>> file;
  private final Supplier<List<String>> likelihoods;
  private final Interventions interventions;

  private EvidenceOptions(Syntax syntax, String finding, boolean withLikelihoods) {
    findings = syntax.repeated("-e", "VAR=STATE", finding + " Repeatable.");
    file =
        syntax.option(
            "--evidence",
            "FILE",
            Values::path,
            "Such states from a JSON object of names, or from a UAI .evid file.");
    likelihoods =
        withLikelihoods
            ? syntax.repeated(
                "--likelihood", "VAR=W1,W2", "Soft evidence: a weight for each state. Repeatable.")
            : List::of;
    interventions = new Interventions(syntax);
  }

  /** States and likelihoods, for a command that answers one question. */
  public static EvidenceOptions forOneCase(Syntax syntax) {
    return new EvidenceOptions(syntax, "An observed state.", true);
  }

  /** States that are compiled in, for a command that deals with many cases. */
  public static EvidenceOptions forEveryCase(Syntax syntax) {
    return new EvidenceOptions(syntax, "A state that holds in every case.", false);
  }

  public boolean isGiven() {
    return !findings.get().isEmpty() || file.get().isPresent();
  }

  public Optional<Path> file() {
    return file.get();
  }

  /** The network that the question is about: this one, after what --do does to it. */
  public Network intervene(Network network) {
    return interventions.applyTo(network);
  }

  /** The states that --do sets. */
  public Evidence interventions(Network network) {
    return Evidence.of(interventions.states(network));
  }

  /**
   * The evidence, with every name checked. The states that --do sets are part of it.
   *
   * @param network the result of {@link #intervene}
   */
  public Evidence read(Network network) throws IOException {
    Optional<Path> path = file.get();
    Evidence evidence = path.isPresent() ? EvidenceFile.read(path.get(), network) : Evidence.none();
    for (String finding : findings.get()) {
      Map.Entry<String, String> state = oneState("-e", finding, network);
      evidence = evidence.and(state.getKey(), state.getValue());
    }
    for (String likelihood : likelihoods.get()) {
      int equals = likelihood.lastIndexOf('=');
      if (equals < 0) {
        throw new InvalidInputException("--likelihood takes VAR=W1,W2, not '" + likelihood + "'");
      }
      Variable variable = network.variable(likelihood.substring(0, equals));
      evidence =
          evidence.andLikelihood(
              variable.name(), weights(variable, likelihood.substring(equals + 1)));
    }
    return interventions.addTo(evidence, network);
  }

  /** The names of the variable and of the one state that an option's VAR=STATE stands for. */
  public static Map.Entry<String, String> oneState(String option, String text, Network network) {
    int equals = separator(option, text, network);
    Variable variable = network.variable(text.substring(0, equals));
    int state = variable.stateIndex(text.substring(equals + 1));
    return Map.entry(variable.name(), variable.states().get(state));
  }

  /**
   * Both names may hold an equals sign, so this is the first that has a variable on its left and
   * one of its states on the right, or failing that the one that makes the most useful error.
   */
  private static int separator(String option, String finding, Network network) {
    int best = finding.indexOf('=');
    if (best < 0) {
      throw new InvalidInputException(option + " takes VAR=STATE, not '" + finding + "'");
    }
    for (int at = best; at >= 0; at = finding.indexOf('=', at + 1)) {
      Optional<Variable> variable = network.find(finding.substring(0, at));
      if (variable.isPresent()) {
        if (variable.get().states().contains(finding.substring(at + 1))) {
          return at;
        }
        best = at;
      }
    }
    if (finding.lastIndexOf('=') > finding.indexOf(',', best) && finding.indexOf(',', best) > 0) {
      throw new InvalidInputException(
          "'"
              + finding
              + "' is not one VAR=STATE of this network; give each finding its own "
              + option);
    }
    return best;
  }

  private static double[] weights(Variable variable, String list) {
    try {
      double[] weights = Arrays.stream(list.split(",", -1)).mapToDouble(Values::number).toArray();
      return EvidenceFile.requireWeightPerState(variable, weights);
    } catch (InvalidInputException e) {
      throw new InvalidInputException("--likelihood " + variable + ": " + e.getMessage(), e);
    }
  }
}
