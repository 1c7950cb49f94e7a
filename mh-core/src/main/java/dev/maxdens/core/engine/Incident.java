package dev.maxdens.core.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Something that a move has counted since warm-up, for the closing table. Not API.
 *
 * @param warning what it means for the draws, with advice; empty if it is harmless
 */
public record Incident(String name, long count, String warning) {
  /** Adds up the incidents of several chains by name, and keeps the first warning of each. */
  public static List<Incident> total(List<Incident> incidents) {
    Map<String, Incident> totals = new LinkedHashMap<>();
    for (Incident incident : incidents) {
      totals.merge(incident.name, incident, Incident::plus);
    }
    return List.copyOf(totals.values());
  }

  private Incident plus(Incident other) {
    return new Incident(name, count + other.count, warning.isEmpty() ? other.warning : warning);
  }
}
