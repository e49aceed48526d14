package com.example.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.runtime.ModelJar;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceTest {
  private static Model model;
  private static Service service;
  private static Client client;

  @BeforeAll
  static void start() throws IOException {
    model = ModelJar.load(Path.of(System.getProperty("model.jar")));
    service = new Service(model, 0);
    client = new Client(service.port());
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @Test
  void hasNoCompilerOnItsClassPath() {
    assertThatThrownBy(() -> Class.forName("dev.sumac.codegen.Sumac"))
        .isInstanceOf(ClassNotFoundException.class);
  }

  @Test
  void answersMarginals() throws IOException {
    JsonNode reply =
        client
            .post("/marginals", "{\"evidence\": {\"Crema\": \"thin\"}, \"targets\": [\"Beans\"]}")
            .json();
    assertThat(reply.get("marginals")).hasSize(1);
    assertThat(reply.at("/marginals/Beans/stale").doubleValue())
        .isEqualTo(model.query(Evidence.of("Crema", "thin")).probability("Beans", "stale"));
    assertThat(client.post("/marginals", "{}").json().get("marginals"))
        .hasSameSizeAs(model.network().variables());
  }

  @Test
  void answersMap() throws IOException {
    JsonNode reply =
        client.post("/map", "{\"evidence\": {\"Drips\": \"yes\"}, \"over\": [\"Gasket\"]}").json();
    assertThat(reply.at("/assignment/Gasket").asText()).isEqualTo("cracked");
    assertThat(reply.get("optimal").asBoolean()).isTrue();
    assertThat(reply.get("probability").doubleValue())
        .isCloseTo(
            model.query(Evidence.of("Drips", "yes")).probability("Gasket", "cracked"),
            within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          /marginals | {"evidence": {"Crma": "thin"}}                    | unknown variable 'Crma'
          /marginals | {"evidence": {"Crema": "thick"}}                  | has no state 'thick'
          /marginals | {"evidence": {"Crema": null}}                     | 'evidence.Crema' has a value of the wrong type
          /marginals | {"evidence": ["Crema"]}                           | 'evidence' has a value of the wrong type
          /marginals | {"evidence": {"Crema": "thin", "Crema": "rich"}}  | Duplicate field 'Crema'
          /marginals | {"evidense": {}}                                  | unknown key 'evidense'
          /marginals | {"targets": ["Tea"]}                              | unknown variable 'Tea'
          /marginals | {"evidence":                                      | not valid JSON
          /marginals | {} {}                                             | one JSON object
          /marginals | null                                              | one JSON object
          /marginals | ``                                                | one JSON object
          /marginals | {"evidence": {"Gasket": "ok", "Resistance": "low", "Leak": "yes"}} | probability zero
          /map       | {"evidence": {"Gasket": "ok", "Resistance": "low", "Leak": "yes"}, "over": ["Pump"]} | probability zero
          /map       | {}                                                | 'over' must list
          /map       | {"over": [null]}                                  | 'over.0' has a value of the wrong type
          /map       | {"evidence": {"Pump": "ok"}, "over": ["Pump"]}    | observed
          """)
  void namesTheCauseOfABadRequest(String path, String body, String cause) throws IOException {
    Client.Response response = client.post(path, body);
    assertThat(response.status()).isEqualTo(400);
    assertThat(response.json().get("error").asText()).contains(cause);
  }

  @Test
  void limitsTheBody() throws IOException {
    String longest = "{}" + " ".repeat(JsonEndpoint.MAX_BODY_BYTES - 2);
    assertThat(client.post("/marginals", longest).status()).isEqualTo(200);
    assertThat(client.post("/marginals", longest + " ").status()).isEqualTo(413);
  }

  @Test
  void refusesOtherMethodsAndPaths() throws IOException {
    assertThat(client.send("PUT", "/map", "{}").status()).isEqualTo(405);
    assertThat(client.post("/maps", "{}").status()).isEqualTo(404);
  }
}
