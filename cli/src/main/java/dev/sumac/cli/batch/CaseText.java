package dev.sumac.cli.batch;

import dev.sumac.core.InvalidInputException;
import dev.sumac.format.TextFiles;
import dev.sumac.internal.system.FileErrors;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** The decoded text of a file or stream. Its beginning can be inspected before it is read. */
public final class CaseText implements Closeable {
  /** Enough to hold a header, and to judge the length of the rows. */
  private static final int HEAD = 1 << 20;

  /** A guess for a stream of unknown size that is longer than the head. */
  private static final int HEADS_PER_STREAM = 20;

  private static final String GUESSED =
      ": bytes that are not UTF-8 are read as Windows-1252; name another with --encoding";

  private final String name;
  private final long size;
  private final Reader rest;
  private final String head;
  private long bytesRead;

  private CaseText(
      InputStream in, String name, long size, Optional<Charset> charset, Consumer<String> notices)
      throws IOException {
    this.name = name;
    this.size = size;
    InputStream bytes = counted(in);
    Runnable onGuess = () -> notices.accept(name + GUESSED);
    rest =
        charset.isPresent() ? decode(bytes, charset.get()) : TextFiles.open(bytes, name, onGuess);
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[1 << 13];
    try {
      for (int read = 0; read >= 0 && text.length() < HEAD; ) {
        read = rest.read(buffer);
        text.append(buffer, 0, Math.max(0, read));
      }
    } catch (IOException e) {
      throw FileErrors.cannot("read", name, e);
    }
    head = text.toString();
  }

  /**
   * Opens a file, or standard input for "-".
   *
   * @param charset needed only for the code pages that the bytes do not reveal
   * @param notices told if the code page had to be guessed
   */
  public static CaseText open(
      Path file, InputStream standardInput, Optional<Charset> charset, Consumer<String> notices)
      throws IOException {
    if (file.toString().equals("-")) {
      return new CaseText(standardInput, "standard input", 0, charset, notices);
    }
    if (!Files.exists(file) || Files.isDirectory(file)) {
      String cause = Files.exists(file) ? "it is a folder" : "no such file or folder";
      throw new InvalidInputException(file + ": cannot read: " + cause);
    }
    return new CaseText(
        new FileInputStream(file.toFile()), file.toString(), Files.size(file), charset, notices);
  }

  /** About how many lines there are. Ask before reading any. */
  public long estimatedLines() {
    long lines = 1;
    char end = head.indexOf('\n') >= 0 ? '\n' : '\r';
    for (int at = head.indexOf(end); at >= 0; at = head.indexOf(end, at + 1)) {
      lines++;
    }
    if (head.length() < HEAD) {
      return lines;
    }
    return size == 0 ? lines * HEADS_PER_STREAM : (long) ((double) lines / fractionRead());
  }

  String name() {
    return name;
  }

  String head() {
    return head;
  }

  /** From 0 to 1, or NaN if the size is not known. */
  double fractionRead() {
    return size == 0 ? Double.NaN : (double) bytesRead / (double) size;
  }

  /** All text from this offset in the head on, and then a suffix. */
  Reader from(int offset, String suffix) {
    Queue<Reader> parts =
        new ArrayDeque<>(
            List.of(new StringReader(head.substring(offset)), rest, new StringReader(suffix)));
    return new Reader() {
      @Override
      public int read(char[] buffer, int from, int length) throws IOException {
        for (; !parts.isEmpty(); parts.remove()) {
          int read = parts.element().read(buffer, from, length);
          if (read >= 0) {
            return read;
          }
        }
        return -1;
      }

      @Override
      public void close() {
        parts.clear();
      }
    };
  }

  @Override
  public void close() throws IOException {
    rest.close();
  }

  /** Unlike a reader made from the charset itself, this one reports bytes that do not fit it. */
  private Reader decode(InputStream bytes, Charset charset) throws IOException {
    boolean zipped = name.toLowerCase(Locale.ROOT).endsWith(".gz");
    return new InputStreamReader(zipped ? new GZIPInputStream(bytes) : bytes, charset.newDecoder());
  }

  private InputStream counted(InputStream source) {
    return new FilterInputStream(source) {
      @Override
      public int read(byte[] buffer, int from, int length) throws IOException {
        int read = super.read(buffer, from, length);
        bytesRead += Math.max(0, read);
        return read;
      }
    };
  }
}
