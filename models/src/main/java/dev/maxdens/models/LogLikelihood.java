package dev.maxdens.models;

/** The log likelihood of each of several observations. */
@FunctionalInterface
public interface LogLikelihood {
  /** Returns that of observation i, which counts from 0. */
  double at(int i, Values values);
}
