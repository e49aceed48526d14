package dev.sumac.integration;

import static dev.sumac.integration.UserProject.library;
import static dev.sumac.integration.UserProject.path;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sumac.codegen.Compilation;
import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.format.Networks;
import dev.sumac.search.MapSearch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program without the compiler gets, from model jars, the very answers of the in-memory form. */
class ModelJarTest {
  private static final Compilation ESPRESSO = compile(Networks.read(UserProject.ESPRESSO));

  /** It shares names with the first network, so that a mix-up would give a wrong answer. */
  private static final Compilation SMALL =
      compile(
          Network.builder("small")
              .variable("Beans", "fresh", "stale")
              .variable("Grind", "fine", "coarse")
              .variable("Crema", "thin", "rich")
              .table("Beans", List.of(), 0.9, 0.1)
              .table("Grind", List.of(), 0.3, 0.7)
              .table("Crema", List.of("Beans", "Grind"), 0.1, 0.9, 0.4, 0.6, 0.7, 0.3, 0.8, 0.2)
              .build());

  private static final String PROGRAM =
      """
      package app;

      import dev.sumac.core.*;
      import dev.sumac.search.*;

      public class App {
        public static void main(String[] args) {
          Evidence thin = Evidence.of("Crema", "thin");
          for (Model model : new Model[] {%s}) {
            System.out.println(MapSearch.over("Beans", "Grind").run(model, thin));
            System.out.println(MapSearch.mpe().run(model, thin));
            System.out.println(model.query(thin).marginal("Beans"));
            Cases cases = new Cases(model.network(), 100);
            cases.set(99, "Crema", "thin");
            Answers answers = new Answers(model.targets(), 100);
            model.evaluate(cases, answers, 2);
            System.out.println(answers.log10Evidence()[99]);
          }
        }
      }
      """;

  private UserProject project;

  @BeforeEach
  void createProject(@TempDir Path folder) {
    project = new UserProject(folder);
  }

  @Test
  void aStandaloneJarIsAllThatAProgramNeeds() throws Exception {
    Path jar = write(ESPRESSO, "shop.Espresso", true);
    project.javac("-cp", path(jar), program("shop.Espresso.load()"));
    assertThat(project.java("-cp", path(jar, project.classes()), "app.App"))
        .isEqualTo(answers(ESPRESSO));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void severalModelsShareAClassPath(boolean standalone) throws Exception {
    String jars =
        path(write(ESPRESSO, "shop.Espresso", standalone), write(SMALL, "shop.Small", standalone));
    String all = standalone ? jars : path(jars, library(Model.class), library(MapSearch.class));
    project.javac("-cp", all, program("shop.Espresso.load(), shop.Small.load()"));
    assertThat(project.java("-cp", path(all, project.classes()), "app.App"))
        .isEqualTo(answers(ESPRESSO, SMALL));
  }

  @ParameterizedTest
  @ValueSource(strings = {"app", "app,jdk.incubator.vector"})
  void severalModelsShareAModulePath(String modules) throws Exception {
    String all =
        path(
            write(ESPRESSO, "shop.big.Espresso", false),
            write(SMALL, "shop.small.Small", false),
            library(Model.class),
            library(MapSearch.class));
    project.javac(
        "-p",
        all,
        descriptor("requires shop.big; requires shop.small; requires dev.sumac.search;"),
        program("shop.big.Espresso.load(), shop.small.Small.load()"));
    assertThat(
            project.java(
                "-p", path(all, project.classes()), "--add-modules", modules, "-m", "app/app.App"))
        .isEqualTo(answers(ESPRESSO, SMALL));
  }

  @Test
  void aStandaloneJarIsAModule() throws Exception {
    Path jar = write(ESPRESSO, "shop.Espresso", true);
    project.javac("-p", path(jar), descriptor("requires shop;"), program("shop.Espresso.load()"));
    assertThat(project.java("-p", path(jar, project.classes()), "-m", "app/app.App"))
        .isEqualTo(answers(ESPRESSO));
  }

  private static Compilation compile(Network network) {
    return Sumac.compilation(network, CompileOptions.defaults());
  }

  private Path write(Compilation compilation, String entryClass, boolean standalone)
      throws IOException {
    Path jar = project.folder().resolve(entryClass + ".jar");
    compilation.writeJar(jar, entryClass, standalone);
    return jar;
  }

  private String program(String models) throws IOException {
    return project.source("App.java", PROGRAM.formatted(models));
  }

  private String descriptor(String requirements) throws IOException {
    return project.source("module-info.java", "module app { " + requirements + " }");
  }

  private static List<String> answers(Compilation... compilations) {
    Evidence thin = Evidence.of("Crema", "thin");
    List<String> lines = new ArrayList<>();
    for (Compilation compilation : compilations) {
      Model model = compilation.model();
      lines.add(MapSearch.over("Beans", "Grind").run(model, thin).toString());
      lines.add(MapSearch.mpe().run(model, thin).toString());
      lines.add(model.query(thin).marginal("Beans").toString());
      lines.add(Double.toString(model.log10Evidence(thin)));
    }
    return lines;
  }
}
