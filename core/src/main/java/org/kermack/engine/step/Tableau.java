package org.kermack.engine.step;

/**
 * The coefficients of an explicit Runge-Kutta pair of orders 5 and 4. Its last stage is its result.
 */
final class Tableau {
  static final Tableau DORMAND_PRINCE =
      new Tableau(
          new double[] {0, 0.2, 0.3, 0.8, 8.0 / 9, 1, 1},
          new double[][] {
            {},
            {0.2},
            {3.0 / 40, 9.0 / 40},
            {44.0 / 45, -56.0 / 15, 32.0 / 9},
            {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
            {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
            {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
          },
          new double[] {
            71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
          });

  /** Tsitouras's pair. On exponential growth it errs a sixth as much as Dormand and Prince's. */
  static final Tableau TSITOURAS =
      new Tableau(
          new double[] {0, 0.161, 0.327, 0.9, 0.9800255409045097, 1, 1},
          new double[][] {
            {},
            {0.161},
            {-0.008480655492356989, 0.335480655492357},
            {2.8971530571054935, -6.359448489975075, 4.3622954328695815},
            {5.325864828439257, -11.748883564062828, 7.4955393428898365, -0.09249506636175525},
            {
              5.86145544294642,
              -12.92096931784711,
              8.159367898576159,
              -0.071584973281401,
              -0.028269050394068383
            },
            {
              0.09646076681806523,
              0.01,
              0.4798896504144996,
              1.379008574103742,
              -3.290069515436081,
              2.324710524099774
            }
          },
          new double[] {
            0.001780011052226,
            0.000816434459657,
            -0.007880878010262,
            0.144711007173263,
            -0.582357165452555,
            0.458082105929187,
            -1.0 / 66
          });

  /** The weights of the stages in the quartic term of Tsitouras's continuous solution. */
  static final double[] TSITOURAS_BULGE = {
    -1.0530884977290216,
    0.1017,
    2.490627285651253,
    -16.548102889244902,
    47.37952196281928,
    -34.87065786149661,
    2.5
  };

  final double[] times;
  final double[][] stages;

  /** The weights of the stages in the estimate of error. */
  final double[] error;

  private Tableau(double[] times, double[][] stages, double[] error) {
    this.times = times;
    this.stages = stages;
    this.error = error;
  }
}
