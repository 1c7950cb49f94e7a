package dev.maxdens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Other people's programs. A test that needs one skips without it, unless CI has promised it. */
final class Peers {
  private Peers() {}

  /** Runs an R script that needs {@code rPackage}, and returns what it printed. */
  static String r(String rPackage, String script, Object... arguments) throws InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "Rscript",
                "-e",
                "if (!requireNamespace('" + rPackage + "')) quit(status = 127)\n" + script));
    Arrays.stream(arguments).forEach(argument -> command.add(argument.toString()));
    return run(command);
  }

  static String run(List<String> command) throws InterruptedException {
    int code = 127;
    String out = "";
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      code = process.waitFor();
    } catch (IOException absent) {
      out = absent.toString();
    }
    assumeTrue(code != 127 || System.getenv("MAXDENS_REQUIRE_PEERS") != null);
    assertThat(code).as(command + " printed " + out).isZero();
    return out;
  }
}
