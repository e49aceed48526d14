package dev.sumac.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/** A user's folder, in which sources are compiled and run with only the paths that are given. */
record UserProject(Path folder) {
  static final Path ESPRESSO = Path.of("../../examples/espresso.bif");

  /** The jar or folder that holds this class. */
  static Path library(Class<?> member) throws URISyntaxException {
    return Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  static String path(Object... entries) {
    return Arrays.stream(entries)
        .map(Object::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  Path classes() {
    return folder.resolve("classes");
  }

  /** Writes a source file, and returns its path as an argument for javac. */
  String source(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  void javac(String... arguments) {
    List<String> all = new ArrayList<>(List.of("-proc:none", "-d", classes().toString()));
    all.addAll(List.of(arguments));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int exitCode =
        ToolProvider.getSystemJavaCompiler().run(null, errors, errors, all.toArray(String[]::new));
    assertThat(exitCode).as(errors.toString(UTF_8)).isZero();
  }

  /** Runs a JVM in the folder, and returns the lines of its standard output. */
  List<String> java(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    Path errors = folder.resolve("errors.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(errors.toFile())
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    int exitCode = process.waitFor();
    assertThat(exitCode).as(Files.readString(errors)).isZero();
    return output.lines().toList();
  }
}
