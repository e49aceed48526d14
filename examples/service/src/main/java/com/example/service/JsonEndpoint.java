package com.example.service;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.sumac.core.ImpossibleEvidenceException;
import dev.sumac.core.InvalidInputException;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Takes a POST of JSON, and answers with JSON: the result, or {@code {"error": cause}}. */
record JsonEndpoint<R>(Class<R> requestType, Function<R, Object> query) implements HttpHandler {
  static final int MAX_BODY_BYTES = 64 * 1024;

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .defaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL))
          .build();

  private record Reply(int status, Object body) {
    static Reply error(int status, String cause) {
      return new Reply(status, Map.of("error", cause));
    }
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = reply(exchange);
      byte[] body = JSON.writeValueAsBytes(reply.body());
      exchange.getResponseHeaders().set("Content-Type", "application/json");
      exchange.sendResponseHeaders(reply.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Reply reply(HttpExchange exchange) throws IOException {
    if (!exchange.getRequestURI().getPath().equals(exchange.getHttpContext().getPath())) {
      return Reply.error(404, "the paths are /marginals and /map");
    }
    if (!exchange.getRequestMethod().equals("POST")) {
      exchange.getResponseHeaders().set("Allow", "POST");
      return Reply.error(405, "use POST");
    }
    byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
    if (body.length > MAX_BODY_BYTES) {
      return Reply.error(413, "the body is longer than " + MAX_BODY_BYTES + " bytes");
    }
    try {
      R request = JSON.readValue(body, requestType);
      return request == null
          ? Reply.error(400, "the body must be one JSON object")
          : new Reply(200, query.apply(request));
    } catch (JsonProcessingException e) {
      return Reply.error(400, cause(e));
    } catch (CharConversionException e) {
      return Reply.error(400, "the body is not UTF-8");
    } catch (InvalidInputException | ImpossibleEvidenceException e) {
      return Reply.error(400, Objects.requireNonNull(e.getMessage()));
    }
  }

  /** Jackson's own messages name Java classes, which mean nothing to a client. */
  private static String cause(JsonProcessingException e) {
    if (e instanceof UnrecognizedPropertyException unknown) {
      return "unknown key '%s'; the keys are %s"
          .formatted(unknown.getPropertyName(), unknown.getKnownPropertyIds());
    }
    if (e instanceof MismatchedInputException mismatch) {
      String path =
          mismatch.getPath().stream().map(JsonEndpoint::step).collect(Collectors.joining("."));
      return path.isEmpty()
          ? "the body must be one JSON object"
          : "'" + path + "' has a value of the wrong type";
    }
    return "the body is not valid JSON: " + e.getOriginalMessage();
  }

  private static String step(JsonMappingException.Reference step) {
    return Objects.requireNonNullElse(step.getFieldName(), Integer.toString(step.getIndex()));
  }
}
