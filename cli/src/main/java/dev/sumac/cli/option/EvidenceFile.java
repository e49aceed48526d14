package dev.sumac.cli.option;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.sumac.cli.batch.LooseNames;
import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.format.TextFiles;
import dev.sumac.format.Uai;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Evidence from a file: UAI's indices, or a JSON object that gives each variable a state, null for
 * none, or an array of weights for a likelihood.
 */
final class EvidenceFile {
  private static final String EXPECTED = "expected a JSON object such as {\"Variable\": \"state\"}";

  /** The end of Jackson's messages, which speaks to programmers. */
  private static final String PARSER_ADVICE =
      "(: enable `| \\(not recognized| \\([^(]*\\[Source:).*";

  private final Network network;
  private final JsonParser json;
  private final Set<String> named = new HashSet<>();
  private final Map<String, String> states = new LinkedHashMap<>();
  private final Map<String, double[]> likelihoods = new LinkedHashMap<>();

  private EvidenceFile(Network network, JsonParser json) {
    this.network = network;
    this.json = json;
  }

  static Evidence read(Path file, Network network) throws IOException {
    if (isUai(file)) {
      return Uai.readEvidence(file, network);
    }
    try (JsonParser json = new JsonFactory().createParser(TextFiles.open(file))) {
      try {
        return new EvidenceFile(network, json).readObject();
      } catch (InvalidInputException | IOException e) {
        int line = json.currentLocation().getLineNr();
        throw new InvalidInputException(file + ":" + line + ": " + cause(e), e);
      }
    }
  }

  static double[] requireWeightPerState(Variable variable, double[] weights) {
    if (weights.length != variable.size()) {
      throw new InvalidInputException(
          "expected a weight for each of the states "
              + variable.states()
              + ", not "
              + weights.length);
    }
    return weights;
  }

  /** By the extension, or else by a leading number. A pipe can be read only once, so it is JSON. */
  private static boolean isUai(Path file) throws IOException {
    if (FileNames.hasExtension(file, "json") || !Files.isRegularFile(file)) {
      return FileNames.hasExtension(file, "evid");
    }
    try (BufferedReader text = TextFiles.open(file)) {
      int first = text.read();
      while (Character.isWhitespace(first)) {
        first = text.read();
      }
      return Character.isDigit(first) || (first != '{' && FileNames.hasExtension(file, "evid"));
    }
  }

  private static String cause(Exception failure) {
    if (failure instanceof JsonEOFException) {
      return "the JSON ends too early";
    }
    return failure instanceof JsonProcessingException syntax
        ? "not valid JSON: " + syntax.getOriginalMessage().replaceFirst(PARSER_ADVICE, "")
        : String.valueOf(failure.getMessage());
  }

  private Evidence readObject() throws IOException {
    if (json.nextToken() != JsonToken.START_OBJECT) {
      throw new InvalidInputException(EXPECTED);
    }
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      Variable variable = network.variable(json.currentName());
      VariableList.addOnce(named, variable.name());
      readValue(variable);
    }
    if (json.nextToken() != null) {
      throw new InvalidInputException("more follows the object; for many cases use batch");
    }
    Evidence evidence = Evidence.of(states);
    for (Map.Entry<String, double[]> likelihood : likelihoods.entrySet()) {
      evidence = evidence.andLikelihood(likelihood.getKey(), likelihood.getValue());
    }
    return evidence;
  }

  private void readValue(Variable variable) throws IOException {
    switch (json.nextToken()) {
      case VALUE_NULL -> {}
      case VALUE_STRING -> observe(variable, variable.stateIndex(json.getText()));
      case VALUE_TRUE, VALUE_FALSE, VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
        // A program that held the name TRUE or 1 as a value writes it back as true or 1.0.
        int state = new LooseNames(variable.states()).find(json.getText());
        observe(variable, state == LooseNames.NONE ? variable.stateIndex(json.getText()) : state);
      }
      case START_ARRAY -> likelihoods.put(variable.name(), readWeights(variable));
      default ->
          throw new InvalidInputException("expected the name of a state for '" + variable + "'");
    }
  }

  private void observe(Variable variable, int state) {
    states.put(variable.name(), variable.states().get(state));
  }

  private double[] readWeights(Variable variable) throws IOException {
    DoubleStream.Builder weights = DoubleStream.builder();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (!json.currentToken().isNumeric()) {
        throw new InvalidInputException(
            "an array for '" + variable + "' is a likelihood, and holds only numbers");
      }
      weights.add(Values.number(json.getText()));
    }
    return requireWeightPerState(variable, weights.build().toArray());
  }
}
