package org.kermack.model.definition;

import org.jspecify.annotations.Nullable;
import org.kermack.calculus.Node;
import org.kermack.distribution.law.Law;
import org.kermack.model.syntax.Place;
import org.kermack.observation.Scatter;

/**
 * How a column of data arises from the model.
 *
 * @param mean in it, a flow's symbol stands for the people who passed in a row's period
 * @param spread the argument of the noise; absent for Poisson noise, or if it is to be fitted
 * @param weight its share in least squares
 * @param differenced whether the column holds running totals, whose increases are what is observed
 * @param by the column that names the stratum of each row, if the mean has strata
 */
public record Observation(
    String name,
    String column,
    Node mean,
    @Nullable Law delay,
    boolean weekday,
    Scatter noise,
    @Nullable Node spread,
    double weight,
    boolean differenced,
    @Nullable String by,
    Place place) {}
