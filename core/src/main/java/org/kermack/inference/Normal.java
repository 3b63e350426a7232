package org.kermack.inference;

import org.hipparchus.special.Erf;

/** The standard normal distribution. */
public final class Normal {
  private Normal() {}

  /** Half the width of the central interval that holds a share: 1.96 for 0.95. */
  public static double margin(double share) {
    return Math.sqrt(2) * Erf.erfInv(share);
  }

  public static double quantile(double probability) {
    return margin(2 * probability - 1);
  }
}
