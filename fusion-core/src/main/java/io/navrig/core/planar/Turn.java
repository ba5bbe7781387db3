package io.navrig.core.planar;

import io.navrig.core.filter.Measurement;

/**
 * The rate of turn over a step and at its end, clockwise.
 *
 * @param noiseRadS over one second
 * @param sizeRadS as it was read
 */
record Turn(Term meanRadS, Term lastRadS, double noiseRadS, double sizeRadS) {
    /** How fast a vehicle's rate of turn changes, which a stale reading misses. */
    static final double CHANGE_RAD_S2 = 0.1;

    static Turn unmeasured(double noiseRadS) {
        return new Turn(Term.ZERO, Term.ZERO, noiseRadS, 0);
    }

    /** The heading this long into the step. */
    Term headingAfter(double elapsedS) {
        return Term.state(States.HEADING).plus(meanRadS.times(elapsedS));
    }

    /** That the step adds to the heading, where a turn of one radian errs by this share. */
    double varianceRad2(double durationS, double turnError) {
        return (noiseRadS * noiseRadS + turnError * turnError * sizeRadS) * durationS;
    }

    /** The measurement that another sensor saw the same turn. */
    Measurement equalTo(Turn other, double durationS) {
        return meanRadS.minus(other.meanRadS)
                .vanishes((noiseRadS * noiseRadS + other.noiseRadS * other.noiseRadS) / durationS);
    }
}
