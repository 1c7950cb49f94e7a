package dev.maxdens.models;

import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each package of the module uses only those below it. */
class LayersTest {
  private static final String ROOT = "dev.maxdens.models";

  private static final List<String> FROM_THE_BOTTOM =
      Stream.of(
              ".families",
              ".graph",
              ".state",
              ".replay",
              ".geometry",
              ".starts",
              ".transports",
              ".moves",
              ".plan",
              "")
          .map(ROOT::concat)
          .toList();

  @Test
  void noPackageUsesOneAboveIt() {
    LayeredArchitecture layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String layer : FROM_THE_BOTTOM) {
      layers = layers.layer(layer).definedBy(layer);
    }
    for (int k = 0; k < FROM_THE_BOTTOM.size(); k++) {
      layers =
          layers
              .whereLayer(FROM_THE_BOTTOM.get(k))
              .mayOnlyAccessLayers(FROM_THE_BOTTOM.subList(0, k + 1).toArray(String[]::new));
    }
    layers
        .ensureAllClassesAreContainedInArchitecture()
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages(ROOT));
  }
}
