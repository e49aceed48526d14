package dev.sumac.internal.system;

import dev.sumac.core.InvalidInputException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/** Writes a file whole or not at all. */
public final class WholeFile {
  private static final int MOST_LINKS = 40;

  /** What to put in a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes all of it. */
    void writeTo(OutputStream out) throws IOException;
  }

  private static final int GZIP_BUFFER = 1 << 16;

  private WholeFile() {}

  /**
   * If the content throws or the process is stopped, an earlier file of that name is left as it
   * was. Links are followed. A device, a pipe, or a file that the process has open already, such as
   * {@code /dev/stdout}, is written directly and keeps what it holds.
   *
   * @throws InvalidInputException with the file and the cause, if it cannot be written
   */
  public static void write(Path file, Content content) {
    try {
      Path target = followLinks(file);
      if (isDescriptor(target)) {
        fill(openDescriptor(target), content);
      } else if (Files.isDirectory(target)) {
        throw new IOException("it is a folder");
      } else if (Files.exists(target) && !Files.isRegularFile(target)) {
        fill(Files.newOutputStream(target), content);
      } else if (Files.exists(target) && !Files.isWritable(target)) {
        throw new AccessDeniedException(file.toString());
      } else {
        try (PartialFile partial = new PartialFile(target)) {
          fill(partial.open(), content);
          partial.commit();
        }
      }
    } catch (IOException e) {
      throw FileErrors.cannot("write", file.toString(), e);
    }
  }

  /** A stream to a file's content that gzips it if the name ends in {@code .gz}. Close it. */
  public static OutputStream zippedIfNamedSo(Path file, OutputStream content) throws IOException {
    boolean zipped = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    return zipped ? new GZIPOutputStream(content, GZIP_BUFFER) : content;
  }

  /** Where the links lead, whether or not a file is there; it stops at an open descriptor. */
  private static Path followLinks(Path file) throws IOException {
    Path path = file.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(path) && !isDescriptor(path); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("its symbolic links form a loop");
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    return path;
  }

  /** Whether the path is one of this process's descriptors, as Linux and macOS list them. */
  private static boolean isDescriptor(Path path) throws IOException {
    Path folder = path.getParent();
    if (folder == null
        || !folder.endsWith("fd")
        || !path.getFileSystem().equals(FileSystems.getDefault())) {
      return false;
    }
    for (String descriptors : new String[] {"/dev/fd", "/proc/self/fd"}) {
      Path listing = Path.of(descriptors);
      if (Files.exists(listing) && listing.toRealPath().equals(folder.toRealPath())) {
        return true;
      }
    }
    return false;
  }

  /** Opening a standard stream again would lose the shell's place in its file, or empty that. */
  private static OutputStream openDescriptor(Path descriptor) throws IOException {
    if (descriptor.endsWith("1") || descriptor.endsWith("2")) {
      FileDescriptor stream = descriptor.endsWith("1") ? FileDescriptor.out : FileDescriptor.err;
      return new LeftOpen(new FileOutputStream(stream));
    }
    return Files.newOutputStream(descriptor, StandardOpenOption.APPEND);
  }

  private static void fill(OutputStream out, Content content) throws IOException {
    try (out) {
      content.writeTo(out);
    }
  }

  private static final class LeftOpen extends FilterOutputStream {
    LeftOpen(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      out.write(bytes, from, length);
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }
}
