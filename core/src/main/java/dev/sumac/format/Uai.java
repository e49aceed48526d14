package dev.sumac.format;

import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.format.internal.text.NumberList;
import dev.sumac.format.internal.text.SourceFile;
import dev.sumac.format.internal.text.TokenRules;
import dev.sumac.format.internal.text.Tokenizer;
import dev.sumac.format.internal.uai.UaiReader;
import dev.sumac.internal.system.FileErrors;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads the files that go with a UAI model. They give variables and states by index, so they also
 * serve a network read from another format. A file that is wrong gets an {@link
 * dev.sumac.core.InvalidInputException} with its name, the line and the cause.
 */
public final class Uai {
  private final SourceFile source;
  private final Network network;
  private final NumberList numbers = new NumberList();

  private Uai(Path file, Network network) {
    this.source = new SourceFile(file.toString(), ReadOptions.defaults().settings());
    this.network = network;
    try (Reader text = TextFiles.open(file)) {
      Tokenizer in = new Tokenizer(source, text, TokenRules.UAI);
      while (in.peek() != Tokenizer.END) {
        numbers.add(in.count("a whole number"), in);
      }
    } catch (IOException e) {
      throw FileErrors.cannot("read", file.toString(), e);
    }
  }

  /**
   * Reads a {@code .evid} file: a count, then that many pairs of variable and state. A sample count
   * of 1 may come first.
   */
  public static Evidence readEvidence(Path file, Network network) {
    return new Uai(file, network).evidence();
  }

  /** Reads a {@code .query} file, a count and then that many variables, and returns their names. */
  public static List<String> readQuery(Path file, Network network) {
    return new Uai(file, network).query();
  }

  private Evidence evidence() {
    if (numbers.size() == 0) {
      return Evidence.none();
    }
    // Line breaks do not tell the dialects apart; the number of tokens does.
    int count = numbers.size() % 2 == 0 && get(0) == 1 ? 1 : 0;
    if (numbers.size() != count + 1 + 2L * get(count)) {
      throw source.error(
          numbers.line(count),
          holdsSamples()
              ? "the file holds " + get(0) + " samples, but a query takes one"
              : mismatch(get(count) + " pairs of variable and state", numbers.size() - count - 1));
    }
    Map<String, String> states = new LinkedHashMap<>();
    for (int at = count + 1; at < numbers.size(); at += 2) {
      Variable variable = variable(at);
      if (get(at + 1) >= variable.size()) {
        String range = "; its states are 0 to " + (variable.size() - 1);
        throw source.error(
            numbers.line(at + 1), "variable " + get(at) + " has no state " + get(at + 1) + range);
      }
      String state = variable.states().get(get(at + 1));
      String earlier = states.put(variable.name(), state);
      if (earlier != null && !earlier.equals(state)) {
        throw source.error(numbers.line(at), "variable " + get(at) + " is given two states");
      }
    }
    return Evidence.of(states);
  }

  private boolean holdsSamples() {
    long at = 1;
    int samples = 0;
    for (; at < numbers.size(); samples++) {
      at += 1 + 2L * get((int) at);
    }
    return samples > 1 && samples == get(0) && at == numbers.size();
  }

  private List<String> query() {
    if (numbers.size() == 0) {
      throw source.error(1, "the file is empty");
    }
    if (numbers.size() - 1 != get(0)) {
      throw source.error(numbers.line(0), mismatch(get(0) + " variables", numbers.size() - 1));
    }
    Set<String> names = new LinkedHashSet<>();
    for (int at = 1; at < numbers.size(); at++) {
      if (!names.add(variable(at).name())) {
        throw source.error(numbers.line(at), "variable " + get(at) + " is listed twice");
      }
    }
    return List.copyOf(names);
  }

  private static String mismatch(String promised, int found) {
    return "the count promises " + promised + ", but " + found + " numbers follow";
  }

  private int get(int at) {
    return (int) numbers.get(at);
  }

  private Variable variable(int at) {
    return network.variable(
        UaiReader.variableIndex(get(at), network.variables().size(), source, numbers.line(at)));
  }
}
