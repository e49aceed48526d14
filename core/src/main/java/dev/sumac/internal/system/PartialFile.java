package dev.sumac.internal.system;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A hidden file beside its target, which takes the target's place once it is whole. Until then it
 * is removed when its writer ends, or when the process does.
 */
final class PartialFile implements Runnable, AutoCloseable {
  private static final long PART_BYTES = 64 << 20;

  private final Path target;
  private final Path path;
  private final Thread hook = new Thread(this);

  /** Whether the target is being overwritten, so that this may be the only whole copy. */
  private boolean needed;

  PartialFile(Path target) {
    this.target = target;
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    this.path = target.resolveSibling(".sumac-" + unique + ".tmp");
  }

  OutputStream open() throws IOException {
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The caller is itself a shutdown hook, so it will run to its end.
    }
    if (replacesPosixFile()) {
      // The target may be private, so nobody else may open this before it has the same access.
      Files.createFile(
          path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    } else {
      Files.createFile(path);
    }
    return new WriteBehind(path, PART_BYTES);
  }

  /** Takes the target's place. A process that is stopped meanwhile waits for the end of it. */
  synchronized void commit() throws IOException {
    // Without this, a power cut soon after the rename can leave the name on an empty file.
    try (FileChannel channel = FileChannel.open(path, WRITE)) {
      channel.force(true);
    }
    try {
      if (replacesPosixFile()) {
        takeOverAccess(Files.readAttributes(target, PosixFileAttributes.class));
      }
      Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (FileSystemException refused) {
      // The target is another user's, or a container has mounted it on its own.
      if (!Files.isRegularFile(target) || !Files.exists(path)) {
        throw refused;
      }
      overwriteTarget();
    }
  }

  private boolean replacesPosixFile() {
    return Files.exists(target)
        && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null;
  }

  private void takeOverAccess(PosixFileAttributes old) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    PosixFileAttributes own = view.readAttributes();
    if (!own.group().equals(old.group())) {
      view.setGroup(old.group());
    }
    if (!own.owner().equals(old.owner())) {
      view.setOwner(old.owner());
    }
    view.setPermissions(old.permissions());
  }

  private void overwriteTarget() throws IOException {
    try (FileChannel channel = FileChannel.open(target, WRITE)) {
      needed = true;
      channel.truncate(Files.copy(path, Channels.newOutputStream(channel))).force(true);
      needed = false;
    } catch (IOException e) {
      throw needed
          ? new IOException(FileErrors.reason(e) + "; the whole text is in " + path, e)
          : e;
    }
  }

  @Override
  public synchronized void run() {
    try {
      if (!needed) {
        Files.deleteIfExists(path);
      }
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
