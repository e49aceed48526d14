package dev.sumac.codegen.internal.jar;

import dev.sumac.core.Model;
import dev.sumac.search.MapSearch;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The classes of the core and search modules, as this JVM has them, for a standalone jar. */
final class RuntimeClasses {
  /** The folders of the two modules, which may share one jar with others. */
  static final List<String> FOLDERS =
      Stream.of("core", "format", "internal", "question", "runtime", "search")
          .map(name -> "dev/sumac/" + name + "/")
          .toList();

  private RuntimeClasses() {}

  /** The class files by path. */
  static Map<String, byte[]> read() throws IOException {
    Map<String, byte[]> classes = new HashMap<>();
    for (Class<?> member : List.of(Model.class, MapSearch.class)) {
      Path location = location(member);
      if (Files.isDirectory(location)) {
        collect(location, classes);
      } else {
        try (FileSystem jar = FileSystems.newFileSystem(location)) {
          collect(jar.getPath("/"), classes);
        }
      }
    }
    return classes;
  }

  private static Path location(Class<?> member) throws IOException {
    CodeSource source = member.getProtectionDomain().getCodeSource();
    if (source == null || !source.getLocation().getProtocol().equals("file")) {
      throw new IOException("a standalone jar needs Sumac's own classes in a jar or a folder");
    }
    try {
      return Path.of(source.getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("cannot read Sumac's own classes at " + source.getLocation(), e);
    }
  }

  private static void collect(Path root, Map<String, byte[]> classes) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String path = root.relativize(file).toString().replace('\\', '/');
        if (FOLDERS.stream().anyMatch(path::startsWith)) {
          classes.put(path, Files.readAllBytes(file));
        }
      }
    }
  }
}
