package dev.maxdens.exposures.extraction;

import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.exposures.RobustModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Signatures, with each tumour's exposures to them in mutations, on their way to a mode of the
 * posterior. Most exposures are exactly 0.
 */
final class Factorisation {
  /**
   * What a tumour's having a signature costs in log evidence, besides its prior odds. It is
   * Laplace's approximation for an exposure two standard errors from 0, whose log is vague over six
   * units.
   */
  private static final double EXPOSURE_PRICE = 1.5;

  /**
   * Minus the log of the prior odds of one more signature, which are 1 in 3,000. Real tumours never
   * fit any model exactly, so some entry of a large catalogue will always seem to explain a little.
   */
  private static final double SIGNATURE_PRICE = 8;

  /** A signature that every tumour has would otherwise be kept in each at any exposure. */
  private static final double LEAST_PRICE = 0.25;

  /** The search starts with so much noise that only the coarse structure of the counts matters. */
  private static final double FIRST_DISPERSION = 0.1;

  /** The log of the dispersion is probed this far on either side, and moves at most 1. */
  private static final double PROBE = 0.2;

  /** Two signatures count as the same from this cosine similarity on. */
  private static final double ALIKE = 0.95;

  final Spectra data;
  final List<SignaturePrior> priors = new ArrayList<>();
  double[][] signatures = {};
  double[][] exposures;
  double dispersion = FIRST_DISPERSION;

  /**
   * What the data say of one signature, as if each of its channels were a Poisson count.
   *
   * @param counts by channel, the effective count
   * @param exposures by channel, the effective exposure, which times the signature is that count's
   *     mean
   */
  @SuppressWarnings("ArrayRecordComponent") // It only hands them on.
  private record Evidence(double[] counts, double[] exposures) {}

  /** Starts with no signature. */
  Factorisation(Spectra data) {
    this.data = data;
    exposures = new double[data.tumours][0];
  }

  Factorisation copy() {
    Factorisation copy = new Factorisation(data);
    copy.priors.addAll(priors);
    copy.signatures = Arrays.stream(signatures).map(double[]::clone).toArray(double[][]::new);
    copy.exposures = Arrays.stream(exposures).map(double[]::clone).toArray(double[][]::new);
    copy.dispersion = dispersion;
    return copy;
  }

  int size() {
    return signatures.length;
  }

  /** Adds a signature that no tumour has yet. */
  void add(SignaturePrior prior, double[] values) {
    priors.add(prior);
    signatures = Arrays.copyOf(signatures, priors.size());
    signatures[size() - 1] = Vectors.times(1 / Vectors.sum(values), values);
    Arrays.setAll(exposures, j -> Arrays.copyOf(exposures[j], size()));
  }

  /** Whether it has a signature of this catalogue name, or one that looks the same. */
  boolean has(SignaturePrior prior, double[] values) {
    return (!prior.isNew() && priors.contains(prior))
        || Arrays.stream(signatures)
            .anyMatch(own -> Vectors.cosineSimilarity(own, values) >= ALIKE);
  }

  /** Returns the number of tumours that have signature k. */
  int carriers(int k) {
    int count = 0;
    for (double[] own : exposures) {
      count += own[k] > 0 ? 1 : 0;
    }
    return count;
  }

  /**
   * Returns the mutations that are put down to each signature, by tumour. They are shares of those
   * seen, as the exposures themselves undervalue a signature's tall peaks.
   */
  double[][] mutations() {
    double[][] mutations = new double[size()][data.tumours];
    double[] ratios = new double[data.channels];
    for (int j = 0; j < data.tumours; j++) {
      double[] counts = data.counts[j];
      Spectra.expect(signatures, exposures[j], ratios);
      Arrays.setAll(ratios, m -> counts[m] / ratios[m]);
      for (int k = 0; k < size(); k++) {
        mutations[k][j] = exposures[j][k] * Vectors.dot(signatures[k], ratios);
      }
    }
    return mutations;
  }

  /** What multiplicative steps aim for. Each subtracts some mutations from the effective counts. */
  enum Aim {
    /** The mode of the logs, where no exposure or channel is drawn to 0. */
    LOGS(0, 0),
    /**
     * The same, with small exposures switched off. The signatures stay broad, which lets them pass
     * mutations to each other.
     */
    SPARSITY(0.5, 0),
    /**
     * The place of most mass, which has sharper signatures. A signature can absorb a little of any
     * other that its tumours have, and fit as well. But it then needs larger exposures, which leave
     * it less room to vary.
     */
    MASS(0, 1);

    final double fromExposures;
    final double fromChannels;

    Aim(double fromExposures, double fromChannels) {
      this.fromExposures = fromExposures;
      this.fromChannels = fromChannels;
    }
  }

  /** Takes multiplicative steps (Lee and Seung, 2001), in which an exposure of 0 stays there. */
  void improve(int steps, Aim aim) {
    double[] ratios = new double[data.channels];
    double[] weights = new double[data.channels];
    for (int step = 0; step < steps; step++) {
      double[][] gains = new double[size()][data.channels];
      double[][] losses = new double[size()][data.channels];
      for (int j = 0; j < data.tumours; j++) {
        double[] own = exposures[j];
        weigh(j, ratios, weights);
        for (int k = 0; k < own.length; k++) {
          if (own[k] > 0) {
            Vectors.add(gains[k], own[k], ratios);
            Vectors.add(losses[k], own[k], weights);
            double count = own[k] * Vectors.dot(signatures[k], ratios);
            own[k] = Math.max(0, count - aim.fromExposures) / Vectors.dot(signatures[k], weights);
          }
        }
      }
      for (int k = 0; k < size(); k++) {
        SignaturePrior prior = priors.get(k);
        double[] own = signatures[k];
        for (int m = 0; m < data.channels; m++) {
          double count = own[m] * gains[k][m] + prior.shapes[m];
          // This is about the count less the amount, but stays positive.
          own[m] =
              count * count / (count + aim.fromChannels) / (losses[k][m] + prior.concentration);
        }
        signatures[k] = Vectors.times(1 / Vectors.sum(own), own);
      }
    }
  }

  /**
   * Sets each of a tumour's cells' weight, which is 1 / (1 + dispersion · μ), and its weighted
   * ratio of count to mean. Their difference is the gradient of the log likelihood in μ.
   */
  private void weigh(int j, double[] ratios, double[] weights) {
    double[] counts = data.counts[j];
    Spectra.expect(signatures, exposures[j], ratios);
    for (int m = 0; m < ratios.length; m++) {
      double mean = ratios[m];
      double precision = 1 / (mean * (1 + dispersion * mean));
      weights[m] = mean * precision;
      ratios[m] = counts[m] * precision;
    }
  }

  /** Matches the gradient and the Fisher information of each channel of each signature. */
  private List<Evidence> evidence() {
    double[][] gradients = new double[size()][data.channels];
    double[][] information = new double[size()][data.channels];
    double[] residuals = new double[data.channels];
    double[] precisions = new double[data.channels];
    for (int j = 0; j < data.tumours; j++) {
      Spectra.expect(signatures, exposures[j], residuals);
      for (int m = 0; m < data.channels; m++) {
        precisions[m] = 1 / (residuals[m] * (1 + dispersion * residuals[m]));
        residuals[m] = (data.counts[j][m] - residuals[m]) * precisions[m];
      }
      for (int k = 0; k < size(); k++) {
        if (exposures[j][k] > 0) {
          Vectors.add(gradients[k], exposures[j][k], residuals);
          Vectors.add(information[k], exposures[j][k] * exposures[j][k], precisions);
        }
      }
    }
    List<Evidence> all = new ArrayList<>();
    for (int k = 0; k < size(); k++) {
      Evidence own = new Evidence(new double[data.channels], new double[data.channels]);
      for (int m = 0; m < data.channels; m++) {
        double share = signatures[k][m];
        // A falling gradient cannot be matched by a negative count, and so adds to the exposure.
        own.counts[m] = Math.max(0, share * (share * information[k][m] + gradients[k][m]));
        own.exposures[m] = own.counts[m] / share - gradients[k][m];
      }
      all.add(own);
    }
    return all;
  }

  /**
   * Chooses each tumour's signatures anew, without those that are {@code ruledOut}, and drops any
   * that no tumour then has. Returns the log likelihood that the loss of each other one would cost.
   */
  double[] select(Set<Integer> ruledOut) {
    double[] prices = new double[size()];
    for (int k = 0; k < size(); k++) {
      double odds = (carriers(k) + 0.5) / (data.tumours - carriers(k) + 0.5);
      prices[k] =
          ruledOut.contains(k)
              ? Double.POSITIVE_INFINITY
              : Math.max(LEAST_PRICE, EXPOSURE_PRICE - Math.log(odds));
    }
    double[] losses = new double[size()];
    for (int j = 0; j < data.tumours; j++) {
      Selection selection =
          new Selection(data.counts[j], signatures, exposures[j], dispersion, prices);
      exposures[j] = selection.exposures();
      selection.addLosses(losses);
    }
    int[] kept =
        IntStream.range(0, size()).filter(k -> !ruledOut.contains(k) && carriers(k) > 0).toArray();
    List<SignaturePrior> former = List.copyOf(priors);
    priors.clear();
    Arrays.stream(kept).forEach(k -> priors.add(former.get(k)));
    signatures = Arrays.stream(kept).mapToObj(k -> signatures[k]).toArray(double[][]::new);
    Arrays.setAll(exposures, j -> pick(exposures[j], kept));
    return pick(losses, kept);
  }

  private static double[] pick(double[] values, int[] places) {
    return Arrays.stream(places).mapToDouble(k -> values[k]).toArray();
  }

  /**
   * Gives each signature the prior for which it has the most evidence, among the vague one and
   * those of the {@code catalogue} that no other signature has.
   */
  void recognise(List<SignaturePrior> catalogue, SignaturePrior vague) {
    List<Evidence> all = catalogue.isEmpty() ? List.of() : evidence();
    for (int k = 0; k < all.size(); k++) {
      Evidence own = all.get(k);
      priors.set(k, vague);
      double most = vague.logEvidence(own.counts, own.exposures);
      for (SignaturePrior known : catalogue) {
        double evidence =
            priors.contains(known) ? most : known.logEvidence(own.counts, own.exposures);
        if (evidence > most) {
          most = evidence;
          priors.set(k, known);
        }
      }
    }
  }

  /**
   * Returns each signature's price, plus by how much its fit at the mode overstates the log
   * evidence. A signature that stays near the catalogue's has a small one.
   */
  double[] penalties() {
    List<Evidence> all = evidence();
    double[] penalties = new double[size()];
    for (int k = 0; k < size(); k++) {
      Evidence own = all.get(k);
      penalties[k] =
          SIGNATURE_PRICE
              - Vectors.dot(signatures[k], own.exposures)
              - priors.get(k).logEvidence(own.counts, own.exposures);
      for (int m = 0; m < data.channels; m++) {
        penalties[k] += own.counts[m] * Math.log(signatures[k][m]);
      }
    }
    return penalties;
  }

  /** Moves the dispersion towards its best value, and returns the approximate log evidence. */
  double score() {
    double[] heights =
        data.logLikelihood(
            signatures,
            exposures,
            dispersion * Math.exp(-PROBE),
            dispersion,
            dispersion * Math.exp(PROBE));
    double slope = (heights[2] - heights[0]) / (2 * PROBE);
    double curvature = (2 * heights[1] - heights[0] - heights[2]) / (PROBE * PROBE);
    double step = slope / Math.max(curvature, Math.abs(slope) + Double.MIN_NORMAL);
    dispersion =
        Math.max(
            RobustModel.LEAST_DISPERSION,
            Math.min(dispersion * Math.exp(step), RobustModel.MOST_DISPERSION));
    double score = heights[1] + step * (slope - Math.max(0, curvature) * step / 2);
    for (int k = 0; k < size(); k++) {
      int carriers = carriers(k);
      // Which tumours have it is a Beta-binomial choice.
      score +=
          Gammas.logBeta(carriers + 1, data.tumours - carriers + 1) - EXPOSURE_PRICE * carriers;
    }
    return score - Vectors.sum(penalties());
  }
}
