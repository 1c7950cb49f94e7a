package dev.maxdens.experiments;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** One of the paper's studies: settings in, figures and their numbers out. */
public interface Study {
  /** Returns every study by name, in the order of the paper. */
  static Map<String, Study> all() {
    Map<String, Study> studies = new LinkedHashMap<>();
    studies.put("percentiles", new PercentileStudy());
    studies.put("logit-distance", new LogitDistanceStudy());
    studies.put("mh", new MhStudy());
    studies.put("tuning", new TuningStudy());
    studies.put("rare-events", new RareEventStudy());
    studies.put("signatures", new SignatureStudy());
    return studies;
  }

  /** Returns how often {@link #run} reports progress. */
  int steps();

  /** Runs the study, and writes its files. */
  void run(StudySettings settings) throws IOException;
}
