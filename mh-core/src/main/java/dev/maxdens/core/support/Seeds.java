package dev.maxdens.core.support;

import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Random streams that depend only on a seed and on the identity of the work. Not API. */
public final class Seeds {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private Seeds() {}

  /** Returns stream number {@code index} of the family called {@code name}. */
  public static RestorableUniformRandomProvider generator(long seed, String name, int index) {
    long key = mix(seed);
    for (int i = 0; i < name.length(); i++) {
      key = mix(key ^ name.charAt(i));
    }
    long first = mix(mix(key) ^ index);
    long second = mix(first);
    long third = mix(second);
    return new XoShiRo256PlusPlus(first, second, third, mix(third));
  }

  /** One step of SplitMix64: a bijection that spreads each bit over all the others. */
  private static long mix(long value) {
    long z = value + GOLDEN_RATIO;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
