package dev.maxdens.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each room of the module uses only those below it. */
class RoomsTest {
  private static final List<String> FROM_THE_BOTTOM =
      List.of("families", "graph", "state", "geometry", "starts", "guides", "moves", "plan", "");

  private static final Pattern IMPORT =
      Pattern.compile("import (?:static )?dev\\.maxdens\\.models\\.(?:([a-z]+)\\.)?[A-Z]");

  @Test
  void noArrowPointsUp() throws IOException {
    Path root =
        Path.of(System.getProperty("maxdens.root"), "models/src/main/java/dev/maxdens/models");
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        int own = FROM_THE_BOTTOM.indexOf(root.relativize(file.getParent()).toString());
        assertThat(own).as("the room of " + file).isNotNegative();
        IMPORT
            .matcher(Files.readString(file))
            .results()
            .forEach(
                used ->
                    assertThat(
                            FROM_THE_BOTTOM.indexOf(Objects.requireNonNullElse(used.group(1), "")))
                        .as(file + ": " + used.group())
                        .isLessThanOrEqualTo(own));
      }
    }
  }
}
