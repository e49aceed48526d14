package dev.sumac.testkit.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A browser that is installed on this machine, and its WebDriver. Nothing is ever downloaded. */
public record Chromium(Path browser, Path driver) {
  /** What to tell someone who has none. */
  public static final String MISSING =
      "needs chromium and chromedriver on the PATH, or their paths in SUMAC_BROWSER and"
          + " SUMAC_BROWSER_DRIVER";

  /** The one that the environment names, or else the one on the PATH. */
  public static Optional<Chromium> find() {
    Optional<Path> driver = program("SUMAC_BROWSER_DRIVER", "chromedriver");
    return program("SUMAC_BROWSER", "chromium", "chromium-browser", "google-chrome")
        .flatMap(browser -> driver.map(found -> new Chromium(browser, found)));
  }

  /** Flags for a window of a laptop's size, unseen, that can reach nothing but this machine. */
  public List<String> arguments() {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--headless",
                "--window-size=1440,960",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--no-proxy-server",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"));
    if (System.getProperty("user.name").equals("root")) {
      arguments.add("--no-sandbox"); // Chromium will not start as root without it
    }
    return arguments;
  }

  private static Optional<Path> program(String variable, String... names) {
    String named = System.getenv(variable);
    if (named != null) {
      return Optional.of(Path.of(named));
    }
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
        .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
        .findFirst();
  }
}
