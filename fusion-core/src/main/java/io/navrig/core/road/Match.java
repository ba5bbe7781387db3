package io.navrig.core.road;

import io.navrig.core.geo.Geodetic;

/**
 * Where on the roads a vehicle is.
 *
 * @param point on the centre line, at the height of the query. It is the foot of the perpendicular from the position less the drift that earlier roads have shown
 * @param azimuthRad of the link there in the direction of travel, clockwise from north, from 0 to 2 pi
 * @param crossTrackM how far the position of the query is to the right of that line
 * @param score from 10 to 100, by the rules of the stage
 * @param confident whether it is past the initial search, and ten times as likely as any other line
 * @param passesWithoutTurnTest whether the match may be fed back where a turn does no harm
 * @param turning by the gyro, or by the heading over the last few metres
 */
public record Match(
        Link link,
        Geodetic point,
        double azimuthRad,
        double crossTrackM,
        double score,
        Stage stage,
        boolean confident,
        boolean passesWithoutTurnTest,
        boolean turning) {
    /** Which rules chose the link. */
    public enum Stage {
        /** The initial search, whose choice is not yet to be relied on. */
        IMP,
        /** Along a link. */
        SMP_1,
        /** At a junction, or in doubt. */
        SMP_2
    }

    /** Whether the whole feedback gate lets it through. */
    public boolean passes() {
        return passesWithoutTurnTest && !turning;
    }

    public long wayId() {
        return link.road().wayId();
    }
}
