package dev.sumac.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sumac.core.InvalidInputException;
import dev.sumac.format.internal.text.TextDecoder;
import dev.sumac.internal.system.FileErrors;
import dev.sumac.internal.system.WholeFile;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens text however it was saved, and writes files whole or not at all. */
public final class TextFiles {
  private static final int BUFFER = 1 << 16;

  /** What to put in a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes all of it. */
    void writeTo(Writer out) throws IOException;
  }

  private TextFiles() {}

  /**
   * Opens a text file, gzipped or not, in UTF-8, UTF-16, UTF-32 or Windows-1252. A byte-order mark
   * is dropped. The text is streamed and may be of any length.
   *
   * @throws InvalidInputException with the file and the cause, if it cannot be opened
   */
  public static BufferedReader open(Path file) {
    InputStream in = bytes(file);
    try {
      return open(in, file.toString(), () -> {});
    } catch (InvalidInputException e) {
      try {
        in.close();
      } catch (IOException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
  }

  /**
   * Opens a stream as {@link #open(Path)} opens a file. Closing the reader closes the stream.
   *
   * @param name what messages call the stream
   * @param onGuess runs once, if reading comes to bytes that are taken as Windows-1252
   */
  public static BufferedReader open(InputStream in, String name, Runnable onGuess) {
    try {
      return new BufferedReader(TextDecoder.open(in, null, onGuess), BUFFER);
    } catch (IOException e) {
      throw FileErrors.cannot("read", name, e);
    }
  }

  /**
   * Writes a file in UTF-8, gzipped if its name ends in {@code .gz}. If the content throws or the
   * process is stopped, an earlier file of that name is left as it was. Links are followed, and a
   * replaced file keeps its owner and permissions. A device, a pipe or {@code /dev/stdout} is
   * written directly.
   *
   * @throws InvalidInputException with the file and the cause, if it cannot be written
   */
  public static void write(Path file, Content content) {
    WholeFile.write(file, out -> encode(WholeFile.zippedIfNamedSo(file, out), content));
  }

  private static void encode(OutputStream bytes, Content content) throws IOException {
    try (bytes;
        Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), BUFFER)) {
      content.writeTo(out);
    }
  }

  static InputStream bytes(Path file) {
    try {
      if (file.getFileSystem().equals(FileSystems.getDefault())) {
        try {
          // Unlike a channel, this loads no classes, and it can read a pipe.
          return new FileInputStream(file.toFile());
        } catch (FileNotFoundException vague) {
          if (Files.isDirectory(file)) {
            throw new IOException("it is a folder", vague);
          }
        }
      }
      return Files.newInputStream(file);
    } catch (IOException e) {
      throw FileErrors.cannot("read", file.toString(), e);
    }
  }
}
