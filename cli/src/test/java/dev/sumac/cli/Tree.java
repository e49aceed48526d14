package dev.sumac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** Parsed JSON. */
record Tree(Object value, Map<String, Tree> fields, List<Tree> items) {
  static Tree parse(String text) {
    try (JsonParser json = new JsonFactory().createParser(ObjectReadContext.empty(), text)) {
      json.nextToken();
      Tree tree = read(json);
      assertThat(json.nextToken()).as("what follows the value").isNull();
      return tree;
    }
  }

  private static Tree read(JsonParser json) {
    Tree tree = new Tree(json.getValueAsString(), new LinkedHashMap<>(), new ArrayList<>());
    if (json.currentToken() == JsonToken.START_OBJECT) {
      while (json.nextToken() != JsonToken.END_OBJECT) {
        String name = json.currentName();
        json.nextToken();
        tree.fields.put(name, read(json));
      }
    } else if (json.currentToken() == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        tree.items.add(read(json));
      }
    }
    return tree;
  }

  Tree at(String... path) {
    Tree tree = this;
    for (String name : path) {
      assertThat(tree.fields.keySet()).contains(name);
      tree = tree.fields.get(name);
    }
    return tree;
  }

  String text(String... path) {
    return (String) at(path).value;
  }

  double number(String... path) {
    return Double.parseDouble(text(path));
  }

  Map<String, String> texts(String... path) {
    Map<String, String> texts = new LinkedHashMap<>();
    at(path).fields.forEach((name, tree) -> texts.put(name, tree.text()));
    return texts;
  }
}
