package dev.sumac.format.internal.text;

import java.util.Locale;

/** Takes a file's name apart. A last {@code .gz} belongs to neither part. */
public final class FileNameParts {
  private FileNameParts() {}

  /** A file's name without its folders and extensions. */
  public static String stem(String file) {
    String name = withoutGz(file);
    name = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  /** The extension with its dot, in lower case. */
  public static String extension(String file) {
    String name = withoutGz(file).toLowerCase(Locale.ROOT);
    return name.substring(Math.max(0, name.lastIndexOf('.')));
  }

  private static String withoutGz(String file) {
    int start = file.length() - ".gz".length();
    return file.regionMatches(true, start, ".gz", 0, 3) ? file.substring(0, start) : file;
  }
}
