package dev.sumac.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sumac.core.InvalidInputException;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;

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
      return open(in, file.toString());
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
   */
  public static BufferedReader open(InputStream in, String name) {
    try {
      return new BufferedReader(Decoder.open(in), BUFFER);
    } catch (IOException e) {
      throw cannot("read", name, e);
    }
  }

  /**
   * Writes a file in UTF-8, gzipped if its name ends in {@code .gz}. If the content throws or the
   * process is stopped, an earlier file of that name is left as it was. A device or a pipe is
   * written directly.
   *
   * @throws InvalidInputException with the file and the cause, if it cannot be written
   */
  public static void write(Path file, Content content) {
    boolean zipped = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    try {
      if (Files.isRegularFile(file)) {
        if (!Files.isWritable(file)) {
          throw new AccessDeniedException(file.toString());
        }
        replace(file.toRealPath(), zipped, content);
      } else if (Files.isDirectory(file)) {
        throw new IOException("it is a folder");
      } else if (Files.exists(file)) {
        encode(Files.newOutputStream(file), zipped, content);
      } else {
        replace(file, zipped, content);
      }
    } catch (IOException e) {
      throw cannot("write", file.toString(), e);
    }
  }

  private static void replace(Path file, boolean zipped, Content content) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path partial = file.resolveSibling(".sumac-" + unique + ".tmp");
    try (Cleanup cleanup = new Cleanup(partial)) {
      cleanup.register();
      Files.createFile(partial);
      PosixFileAttributeView old = Files.getFileAttributeView(file, PosixFileAttributeView.class);
      if (old != null && Files.exists(file)) {
        Files.setPosixFilePermissions(partial, old.readAttributes().permissions());
      }
      encode(Files.newOutputStream(partial, StandardOpenOption.WRITE), zipped, content);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static void encode(OutputStream file, boolean zipped, Content content)
      throws IOException {
    try (file;
        OutputStream bytes = zipped ? new GZIPOutputStream(file, BUFFER) : file;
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
      throw cannot("read", file.toString(), e);
    }
  }

  static InvalidInputException cannot(String verb, String name, IOException e) {
    return new InvalidInputException(name + ": cannot " + verb + ": " + reason(e), e);
  }

  static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason();
    } else if (e instanceof ZipException || e instanceof EOFException) {
      return "the gzip data is damaged or cut short";
    } else if (e instanceof CharacterCodingException) {
      return "the bytes are not valid in the file's encoding";
    }
    return String.valueOf(e.getMessage());
  }

  /** Removes a partial file when its writer ends, or when the process does. */
  private static final class Cleanup implements Runnable, AutoCloseable {
    private final Path partial;
    private final Thread hook = new Thread(this);

    Cleanup(Path partial) {
      this.partial = partial;
    }

    void register() {
      try {
        Runtime.getRuntime().addShutdownHook(hook);
      } catch (IllegalStateException shuttingDown) {
        // The caller is itself a shutdown hook, so it will run to its end.
      }
    }

    @Override
    public void run() {
      try {
        Files.deleteIfExists(partial);
      } catch (IOException e) {
        // The failure that left the file behind is the one to report.
      }
    }

    @Override
    public void close() {
      run();
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException shuttingDown) {
        // The hook has started, and finds nothing to do.
      }
    }
  }
}
