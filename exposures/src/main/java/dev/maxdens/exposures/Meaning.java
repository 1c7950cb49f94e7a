package dev.maxdens.exposures;

import java.util.Locale;

/** What a result folder calls an exposure. No folder holds both kinds. */
public enum Meaning {
  /** The share of the sample's mutations that a signature caused. */
  SHARES("share of mutations"),

  /**
   * The robust model's own weight of a signature. Only a folder that was begun under format version
   * 2 has these, and goes on with them.
   */
  WEIGHTS("weight in the model");

  final String axis;

  Meaning(String axis) {
    this.axis = axis;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
