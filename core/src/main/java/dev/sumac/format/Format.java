package dev.sumac.format;

import java.util.Locale;

/** The file formats. */
enum Format {
  BIF;

  /** A file's name without its folders and extensions. */
  static String stem(String file) {
    String name = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    if (name.toLowerCase(Locale.ROOT).endsWith(".gz")) {
      name = name.substring(0, name.length() - ".gz".length());
    }
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }
}
