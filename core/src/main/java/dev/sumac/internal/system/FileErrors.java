package dev.sumac.internal.system;

import dev.sumac.core.InvalidInputException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;

/** Puts a failure to read or write into words. */
public final class FileErrors {
  private FileErrors() {}

  /** An error that names the file and the cause. */
  public static InvalidInputException cannot(String verb, String name, IOException e) {
    return new InvalidInputException(name + ": cannot " + verb + ": " + reason(e), e);
  }

  /** The cause alone, which many exceptions say only by their class. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    } else if (e instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason();
    } else if (e instanceof ZipException || e instanceof EOFException) {
      return "the gzip data is damaged or cut short";
    } else if (e instanceof CharacterCodingException) {
      return "the bytes are not valid in the file's encoding";
    }
    return String.valueOf(e.getMessage());
  }
}
