package dev.maxdens.formats.draws;

import java.util.ArrayList;
import java.util.List;

/** What a reader has to say: notes on what it read and dropped, and warnings. */
public record Remarks(List<String> notes, List<String> warnings) {
  /** Starts with nothing to say. */
  public Remarks() {
    this(new ArrayList<>(), new ArrayList<>());
  }
}
