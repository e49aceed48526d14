package dev.sumac.cli.option;

import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The options that give evidence. */
public final class EvidenceOptions {
  private final Supplier<List<String>> findings;
  private final Supplier<Optional<Path>> file;
  private final Supplier<List<String>> likelihoods;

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

  /** The evidence, with every name checked. */
  public Evidence read(Network network) throws IOException {
    Optional<Path> path = file.get();
    Evidence evidence = path.isPresent() ? EvidenceFile.read(path.get(), network) : Evidence.none();
    for (String finding : findings.get()) {
      int equals = separator(finding, network);
      Variable variable = network.variable(finding.substring(0, equals));
      String state = variable.states().get(variable.stateIndex(finding.substring(equals + 1)));
      evidence = evidence.and(variable.name(), state);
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
    return evidence;
  }

  /**
   * Both names may hold an equals sign, so this is the first that has a variable on its left and
   * one of its states on the right, or failing that the one that makes the most useful error.
   */
  private static int separator(String finding, Network network) {
    int best = finding.indexOf('=');
    if (best < 0) {
      throw new InvalidInputException("-e takes VAR=STATE, not '" + finding + "'");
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
          "'" + finding + "' is not one VAR=STATE of this network; give each finding its own -e");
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
