package dev.sumac.internal.system;

import dev.sumac.core.InvalidInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file whole or not at all. */
public final class WholeFile {
  /** What to put in a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes all of it. */
    void writeTo(OutputStream out) throws IOException;
  }

  private WholeFile() {}

  /**
   * If the content throws or the process is stopped, an earlier file of that name is left as it
   * was. A device or a pipe is written directly.
   *
   * @throws InvalidInputException with the file and the cause, if it cannot be written
   */
  public static void write(Path file, Content content) {
    try {
      if (Files.isRegularFile(file)) {
        if (!Files.isWritable(file)) {
          throw new AccessDeniedException(file.toString());
        }
        replace(file.toRealPath(), content);
      } else if (Files.isDirectory(file)) {
        throw new IOException("it is a folder");
      } else if (Files.exists(file)) {
        fill(Files.newOutputStream(file), content);
      } else {
        replace(file, content);
      }
    } catch (IOException e) {
      throw FileErrors.cannot("write", file.toString(), e);
    }
  }

  private static void replace(Path file, Content content) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path partial = file.resolveSibling(".sumac-" + unique + ".tmp");
    try (Cleanup cleanup = new Cleanup(partial)) {
      cleanup.register();
      Files.createFile(partial);
      PosixFileAttributeView old = Files.getFileAttributeView(file, PosixFileAttributeView.class);
      if (old != null && Files.exists(file)) {
        Files.setPosixFilePermissions(partial, old.readAttributes().permissions());
      }
      fill(Files.newOutputStream(partial, StandardOpenOption.WRITE), content);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static void fill(OutputStream out, Content content) throws IOException {
    try (out) {
      content.writeTo(out);
    }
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
