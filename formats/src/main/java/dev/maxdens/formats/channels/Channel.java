package dev.maxdens.formats.channels;

import java.util.List;

/** A class of mutations, in its parts. Its {@code toString()} is SigProfiler's label. Not API. */
public sealed interface Channel permits Substitution, Indel {
  /** Returns the classes that hold this one, from the finest to the coarsest, itself first. */
  List<Channel> containers();
}
