package dev.sumac.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sumac.core.InvalidInputException;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "efbbbf61, a",
    "fffe6100, a",
    "61e9, aé",
    "c954c9bb, ÉTÉ»",
    "c3a9e9c3a9, ééé",
    "61, a"
  })
  void bytesAreDecodedByWhatTheyShow(String hex, String text) throws IOException {
    try (BufferedReader in =
        TextFiles.open(new ByteArrayInputStream(HexFormat.of().parseHex(hex)), "f", () -> {})) {
      assertThat(in.lines()).containsExactly(text);
    }
  }

  @Test
  void aGzNameCompresses() throws IOException {
    Path file = folder.resolve("out.txt.gz");
    TextFiles.write(file, out -> out.write("é"));
    assertThat(Files.readAllBytes(file)).startsWith(0x1f, 0x8b);
    try (BufferedReader in = TextFiles.open(file)) {
      assertThat(in.lines()).containsExactly("é");
    }
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("out.txt"), "old");
    TextFiles.Content failing =
        out -> {
          out.write("new".repeat(100_000));
          throw new IOException("the disk is full");
        };
    assertThatThrownBy(() -> TextFiles.write(file, failing))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage(file + ": cannot write: the disk is full");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out.txt");
  }

  @Test
  void replacingKeepsLinksAndPermissions() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"), "not POSIX");
    Path file = Files.writeString(folder.resolve("out.txt"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.txt"), file);
    TextFiles.write(link, out -> out.write("new"));
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void replacingKeepsTheOwnerAndTheGroup() throws IOException {
    assumeTrue("root".equals(System.getProperty("user.name")), "only root can give a file away");
    Path file = Files.writeString(folder.resolve("out.txt"), "old");
    Files.setAttribute(file, "unix:uid", 1234);
    Files.setAttribute(file, "unix:gid", 5678);
    TextFiles.write(file, out -> out.write("new"));
    assertThat(file).hasContent("new");
    assertThat(Files.readAttributes(file, "unix:uid,gid"))
        .isEqualTo(Map.of("uid", 1234, "gid", 5678));
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "links need a privilege")
  void aDanglingLinkIsFollowedAndALoopRefused() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("latest"), Path.of("today.txt"));
    TextFiles.write(link, out -> out.write("new"));
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("today.txt")).hasContent("new");
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThatThrownBy(() -> TextFiles.write(loop, out -> {})).hasMessageEndingWith("form a loop");
  }

  /** Writes its second argument to the file that its first names. */
  public static void main(String[] args) {
    TextFiles.write(Path.of(args[0]), out -> out.write(args[1]));
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it needs a shell")
  void whatAShellWroteToAnOpenFileStays() throws IOException, InterruptedException {
    String script = "{ printf a; \"$@\" /dev/stdout b; printf c; } >log; \"$@\" /dev/fd/7 d 7>>log";
    Process shell =
        new ProcessBuilder(
                "sh",
                "-c",
                script,
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")
                    + ":"
                    + System.getProperty("jdk.module.path", ""),
                getClass().getName())
            .directory(folder.toFile())
            .start();
    assertThat(shell.waitFor()).isZero();
    assertThat(folder.resolve("log")).hasContent("abcd");
  }

  @Test
  void aMissingFolderIsNamedAsTheCause() {
    assertThatThrownBy(() -> TextFiles.write(folder.resolve("a/b.txt"), out -> {}))
        .hasMessageEndingWith("b.txt: cannot write: no such file or folder");
  }
}
