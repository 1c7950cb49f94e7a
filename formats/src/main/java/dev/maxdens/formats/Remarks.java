package dev.maxdens.formats;

import java.util.ArrayList;
import java.util.List;

/** What a reader has to say: notes on what it read and dropped, and warnings. */
record Remarks(List<String> notes, List<String> warnings) {
  Remarks() {
    this(new ArrayList<>(), new ArrayList<>());
  }
}
