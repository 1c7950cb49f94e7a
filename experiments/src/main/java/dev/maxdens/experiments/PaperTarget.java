package dev.maxdens.experiments;

import dev.maxdens.targets.BetaMixture;

/** The paper's four targets. */
public enum PaperTarget {
  A,
  B,
  C,
  D;

  BetaMixture density() {
    return switch (this) {
      case A -> BetaMixture.A;
      case B -> BetaMixture.B;
      case C -> BetaMixture.C;
      case D -> BetaMixture.D;
    };
  }

  String title() {
    return name() + ": " + density();
  }
}
