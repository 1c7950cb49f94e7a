package dev.maxdens.exposures.extraction;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Scale;
import dev.maxdens.proposals.priors.Calibration;
import dev.maxdens.proposals.priors.Signature;
import java.util.Arrays;

/**
 * The Dirichlet prior of one signature: the maximum-density one around a catalogue's, or the vague
 * one of a new signature.
 */
final class SignaturePrior {
  /** Jeffreys's shape, which allows for both flat and peaked signatures. */
  private static final double VAGUE_SHAPE = 0.5;

  /**
   * A catalogue's 0 is raised to this, which is about COSMIC's own least entry, so that it can
   * move.
   */
  private static final double LEAST_SHARE = 1e-18;

  /** The catalogue's name for it; empty if it is new. */
  final String name;

  final double[] shapes;
  final double concentration;

  /**
   * Minus the log of the Gamma densities' normalising constants, at the rate that gives a sum of 1.
   */
  private final double logNormaliser;

  private SignaturePrior(String name, double[] shapes) {
    this.name = name;
    this.shapes = shapes;
    concentration = Vectors.sum(shapes);
    logNormaliser =
        concentration * Math.log(concentration) - Arrays.stream(shapes).map(Gammas::logGamma).sum();
  }

  static SignaturePrior vague(int channels) {
    double[] shapes = new double[channels];
    Arrays.fill(shapes, VAGUE_SHAPE);
    return new SignaturePrior("", shapes);
  }

  /**
   * Returns the prior whose draws are on average {@code cosineError} from {@code values}. If none
   * is, as for a signature that is nearly all in one channel, the error is taken as the paper's κ.
   */
  static SignaturePrior around(String name, double[] values, double cosineError) {
    Signature signature =
        new Signature(Arrays.stream(values).map(x -> Math.max(x, LEAST_SHARE)).toArray());
    try {
      double kappa =
          Calibration.kappa(signature, cosineError, Seeds.generator(0, name, 0))
              .orElse(cosineError);
      return new SignaturePrior(
          name, signature.dirichlet(Method.MAX_DENSITY, Scale.cosineError(kappa)).shapes());
    } catch (BadInputException e) {
      throw new BadInputException(
          "no prior has a cosine error of "
              + Text.exact(cosineError)
              + " from "
              + name
              + "; lower --cosine-error, or --exclude that signature",
          e);
    }
  }

  boolean isNew() {
    return name.isEmpty();
  }

  /**
   * Returns the log of the mean, over this prior, of Π sₘ^countₘ · exp(−exposureₘ · sₘ). That is
   * the evidence for the prior from a signature's effective counts and exposures in each channel.
   */
  double logEvidence(double[] counts, double[] exposures) {
    double sum = logNormaliser;
    for (int m = 0; m < shapes.length; m++) {
      double shape = shapes[m] + counts[m];
      sum += Gammas.logGamma(shape) - shape * Math.log(concentration + exposures[m]);
    }
    return sum;
  }
}
