package dev.maxdens.exposures;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** A folder name for each sample that is safe on any file system, and no other sample's. */
public final class FolderNames {
  private static final Pattern SAFE =
      Pattern.compile("(?!(?i:con|prn|aux|nul|com\\d|lpt\\d)$)[A-Za-z0-9][\\w-]{0,63}");

  private final Set<String> differOnlyInCase = new HashSet<>();

  /** Takes all the names that will share a folder. */
  public FolderNames(List<String> samples) {
    Set<String> seen = new HashSet<>();
    samples.stream()
        .map(FolderNames::lower)
        .filter(name -> !seen.add(name))
        .forEach(differOnlyInCase::add);
  }

  /** The name itself if it is safe; else what is safe of it, then a dot and a digest of it all. */
  public String of(String sample) {
    if (SAFE.matcher(sample).matches() && !differOnlyInCase.contains(lower(sample))) {
      return sample;
    }
    String plain = sample.replaceAll("\\W", "_");
    return "_"
        + plain.substring(0, Math.min(plain.length(), 48))
        + "."
        + new Digest().add(sample).hex().substring(0, 12);
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
