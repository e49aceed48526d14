package dev.sumac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sumac.cli.console.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the common commands once on the example. The launcher notes which classes that loads, and
 * has the JVM archive them ready for use, which takes most of the start-up out of later commands.
 */
final class Rehearsal {
  private static final String EVIDENCE = " -e Crema=thin -e ShotTime=long";
  private static final String OVER = " --over Beans,Grind,Limescale,Pump,Heater,Tamp,Water,Age";

  /** A word that begins with % is a file in the scratch folder, and one with @ an example. */
  private static final List<String> COMMANDS =
      List.of(
          "--version",
          "map --help",
          "convert @espresso.bif %n.bif.gz",
          "convert %n.bif.gz %n.net",
          "convert %n.net %n.xdsl",
          "convert %n.xdsl %n.xml",
          "convert %n.xml %n.uai",
          "query %n.uai --uai MAR",
          "info %n.bif.gz",
          "query %n.bif.gz" + EVIDENCE,
          "query %n.bif.gz --evidence %e.json --likelihood Cup=0.9,0.2 --target Pump --json",
          "query %n.bif.gz --joint Pump,Limescale --do Grind=fine" + EVIDENCE,
          "explain %n.bif.gz --target Pump=worn --want 0.5" + EVIDENCE,
          "sample %n.bif.gz -n 10" + EVIDENCE,
          "mpe %n.bif.gz --json" + EVIDENCE,
          "map %n.bif.gz" + OVER + EVIDENCE,
          "map %n.bif.gz --over-file %over.txt --exact --top 3 --json" + EVIDENCE,
          "map %n.bif.gz --init seq --search taboo --evaluations 20" + OVER + EVIDENCE,
          "batch %n.bif.gz @espresso-cases.csv",
          "batch %n.bif.gz @espresso-cases.csv -o %out.csv" + OVER);

  private Rehearsal() {}

  /** Takes the folder of the examples and an empty scratch folder. */
  static void run(Path examples, Path scratch) throws IOException {
    Files.writeString(scratch.resolve("e.json"), "{\"Taste\": \"sour\"}");
    Files.writeString(scratch.resolve("over.txt"), "Beans\nGrind\nPump\nLimescale\nHeater\n");
    for (String command : COMMANDS) {
      String[] words = command.split(" ", -1);
      for (int i = 0; i < words.length; i++) {
        if (words[i].startsWith("%") || words[i].startsWith("@")) {
          Path folder = words[i].startsWith("%") ? scratch : examples;
          words[i] = folder.resolve(words[i].substring(1)).toString();
        }
      }
      OutputStream nowhere = OutputStream.nullOutputStream();
      Terminal silent =
          new Terminal(InputStream.nullInputStream(), nowhere, nowhere, UTF_8, () -> true);
      if (Main.run(silent, words) != 0) {
        throw new IllegalStateException("the rehearsal failed at: " + command);
      }
    }
  }
}
