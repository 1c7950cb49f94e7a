package dev.maxdens.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual to the code: its Java is an excerpt of what the build compiles and runs. */
class DocsTest {
  private static final Path ROOT = Path.of(System.getProperty("maxdens.root"));

  private static List<Path> files(String folder, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(ROOT.resolve(folder))) {
      return all.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  static Stream<Path> pages() throws IOException {
    return Stream.concat(Stream.of(ROOT.resolve("README.md")), files("docs", ".md").stream());
  }

  private static Stream<String> matches(Path page, String pattern) throws IOException {
    return Pattern.compile(pattern, Pattern.DOTALL)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void snippetsAreCompiledCodeAndLinksLeadSomewhere(Path page) throws IOException {
    StringBuilder sources = new StringBuilder();
    for (Path source : files("examples/src/main", ".java")) {
      sources.append(Files.readString(source).replaceAll("\\s", ""));
    }
    assertThat(matches(page, "```java\n(.*?)```"))
        .allMatch(
            snippet -> sources.indexOf(snippet.replaceAll("\\s", "")) >= 0, "is in an example");
    assertThat(matches(page, "]\\((?!http|#)([^)#]+)"))
        .allMatch(link -> Files.exists(page.resolveSibling(link)), "exists");
  }
}
