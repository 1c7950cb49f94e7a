/** Draws to numbers and warnings: R-hat, effective sample sizes, summaries, ACF and KS distance. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings({"module", "requires-automatic"})
module dev.maxdens.diagnostics {
  requires transitive dev.maxdens.core;
  requires hipparchus.fft;
  requires org.apache.commons.numbers.gamma;

  exports dev.maxdens.diagnostics;
  exports dev.maxdens.diagnostics.internal to
      dev.maxdens.plots,
      dev.maxdens.exposures,
      dev.maxdens.cli;
}
