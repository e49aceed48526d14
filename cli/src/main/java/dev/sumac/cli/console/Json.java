package dev.sumac.cli.console;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Map;

/** Writes one JSON object. */
public final class Json {
  private static final JsonFactory FACTORY =
      new JsonFactory().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER.mappedFeature());

  private Json() {}

  /**
   * Writes a tree of maps, collections, strings, booleans and numbers. Each double reads back as
   * the same bits. JSON has no infinity, so the logarithm of zero is written as null.
   */
  public static void print(Terminal terminal, Map<String, ?> object) throws IOException {
    write(terminal.out(), object);
  }

  /** Writes what {@link #print} does to a stream, and leaves it open. */
  public static void write(OutputStream out, Map<String, ?> object) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.disable(StreamWriteFeature.AUTO_CLOSE_TARGET.mappedFeature());
      Separators separators =
          Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
      DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators)
              .withObjectIndenter(indenter)
              .withArrayIndenter(indenter));
      write(json, object);
      json.writeRaw('\n');
    }
  }

  /** The same tree in UTF-8, with no spaces or line breaks. */
  public static byte[] compact(Map<String, ?> object) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
      write(json, object);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName((String) entry.getKey());
        write(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      json.writeNull();
    } else {
      json.writeObject(value);
    }
  }
}
