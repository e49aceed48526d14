package dev.sumac.benchmarks.release;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Sees the JDK, the jars of one build and {@link LoadedBuild}, and shares only {@link Build}. */
final class BuildLoader extends URLClassLoader {
  private BuildLoader(List<URL> classPath) {
    super(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  /** The build whose jars are in a folder. */
  static Build load(Path folder) throws IOException {
    List<URL> classPath = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).toList()) {
        classPath.add(jar.toUri().toURL());
      }
    }
    classPath.add(Build.class.getProtectionDomain().getCodeSource().getLocation());
    try {
      Class<?> driver = new BuildLoader(classPath).loadClass(LoadedBuild.class.getName());
      return (Build) driver.getConstructor().newInstance();
    } catch (ReflectiveOperationException | NoClassDefFoundError e) {
      throw new IOException(folder + " does not hold the jars of a build of Sumac", e);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    return name.equals(Build.class.getName()) || name.startsWith(Build.class.getName() + "$")
        ? Build.class.getClassLoader().loadClass(name)
        : super.findClass(name);
  }
}
