package dev.sumac.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sumac.core.InvalidInputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;

/** The JSON object of a request. Each method names the key whose value is not what it should be. */
final class Body {
  /** An unknown name is compared with every known one, which must not take long. */
  private static final int LONGEST_TEXT = 4096;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNameLength(LONGEST_TEXT)
                  .maxStringLength(LONGEST_TEXT)
                  .maxNestingDepth(8)
                  .build())
          .build();

  /** A value: a string's or a number's text, an object's source, or an array's strings. */
  private record Value(JsonToken kind, String text, List<String> items) {}

  private final Map<String, Value> values = new LinkedHashMap<>();

  /** Refuses any other key, since a misspelt one would silently change the question. */
  Body(byte[] bytes, List<String> keys) {
    try {
      String source = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      read(source.replaceFirst("^\uFEFF", ""), keys);
    } catch (CharacterCodingException e) {
      throw new InvalidInputException("the body is not UTF-8", e);
    } catch (StreamConstraintsException e) {
      throw new InvalidInputException("the body nests too deeply, or has too long a text", e);
    } catch (JacksonException e) {
      String place =
          e.getLocation() == null ? "" : " at character " + e.getLocation().getCharOffset();
      throw new InvalidInputException("the body is not valid JSON" + place, e);
    }
  }

  private void read(String source, List<String> keys) {
    try (JsonParser json = JSON.createParser(ObjectReadContext.empty(), source.toCharArray())) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw new InvalidInputException("the body must be a JSON object, with keys among " + keys);
      }
      while (json.nextToken() == JsonToken.PROPERTY_NAME) {
        String key = json.currentName();
        if (!keys.contains(key)) {
          throw new InvalidInputException("unknown key '" + key + "'; this route takes " + keys);
        } else if (values.put(key, readValue(key, json, source)) != null) {
          throw new InvalidInputException("the key '" + key + "' is given twice");
        }
      }
      if (json.nextToken() != null) {
        throw new InvalidInputException("more follows the body's object");
      }
    }
  }

  private static Value readValue(String key, JsonParser json, String source) {
    JsonToken kind = json.nextToken();
    if (kind == JsonToken.START_OBJECT) {
      int start = (int) json.currentTokenLocation().getCharOffset();
      for (int depth = 1; depth > 0; ) {
        JsonToken token = json.nextToken();
        json.getString(); // a string's length is checked only when it is read
        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      }
      int end = (int) json.currentTokenLocation().getCharOffset() + 1;
      return new Value(kind, source.substring(start, end), List.of());
    }
    List<String> items = new ArrayList<>();
    while (kind == JsonToken.START_ARRAY && json.nextToken() != JsonToken.END_ARRAY) {
      if (json.currentToken() != JsonToken.VALUE_STRING) {
        throw new InvalidInputException("the array '" + key + "' may hold only strings");
      }
      items.add(json.getString());
    }
    return new Value(kind, json.getString(), items);
  }

  /** An object, as its JSON. */
  Optional<String> object(String key) {
    return value(key, "an object", JsonToken.START_OBJECT).map(Value::text);
  }

  Optional<List<String>> strings(String key) {
    return value(key, "an array of names", JsonToken.START_ARRAY).map(Value::items);
  }

  Optional<String> string(String key) {
    return value(key, "a string", JsonToken.VALUE_STRING).map(Value::text);
  }

  Optional<Boolean> flag(String key) {
    return value(key, "true or false", JsonToken.VALUE_TRUE, JsonToken.VALUE_FALSE)
        .map(value -> value.kind == JsonToken.VALUE_TRUE);
  }

  Optional<Double> number(String key) {
    return value(key, "a number", JsonToken.VALUE_NUMBER_INT, JsonToken.VALUE_NUMBER_FLOAT)
        .map(value -> Double.parseDouble(value.text));
  }

  /** A whole number from 1 to this. */
  Optional<Integer> count(String key, int most) {
    Optional<Double> number = number(key);
    if (number.filter(n -> n < 1 || n > most || n != Math.rint(n)).isPresent()) {
      throw new InvalidInputException("'" + key + "' must be a whole number from 1 to " + most);
    }
    return number.map(Double::intValue);
  }

  private Optional<Value> value(String key, String expected, JsonToken... kinds) {
    Value value = values.get(key);
    if (value == null || value.kind == JsonToken.VALUE_NULL) {
      return Optional.empty();
    } else if (!List.of(kinds).contains(value.kind)) {
      throw new InvalidInputException("'" + key + "' must be " + expected);
    }
    return Optional.of(value);
  }
}
