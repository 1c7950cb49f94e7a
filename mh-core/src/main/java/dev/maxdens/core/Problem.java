package dev.maxdens.core;

/** What to sample, how, and from where. */
record Problem<S>(Target<S> target, Kernel<S> kernel, S initial) {}
