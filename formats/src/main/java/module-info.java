/** Files in and out: draws, and catalogues of signatures or counts. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The friends named below are built later.
module dev.maxdens.formats {
  requires transitive dev.maxdens.core;
  requires com.fasterxml.jackson.core;
  requires de.siegmar.fastcsv;

  exports dev.maxdens.formats;
  exports dev.maxdens.formats.table to
      dev.maxdens.experiments,
      dev.maxdens.exposures,
      dev.maxdens.cli;
}
