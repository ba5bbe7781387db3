package io.navrig.core.estimate;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.integrity.BankMove;
import io.navrig.core.integrity.BankRange;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Restates an epoch for the hypothesis bank, which takes errors to be normal. Ranges that the particle filters take for
 * reflections are left out. The rest get errors wide enough for the short reflections that hide among them.
 */
final class Overbound {
    private static final double MIN_DIRECT_CHANCE = 0.1;

    /** The size of the reflections that pass for direct signals, and of the part of them that lasts along a street. */
    private static final double HIDDEN_ECHO_M = 5;

    private static final double LASTING_ECHO_M = 2;
    /** Takes the lasting error from a typical size to one that bounds its tails. */
    private static final double LASTING_MARGIN_M = 1.1;

    private static final double MAX_RATE_SIGMA_MPS = 1;

    /** What is taken off each constellation's ranges besides the common clock. It must not change under the bank. */
    private final Map<Constellation, Double> offsetsM = new EnumMap<>(Constellation.class);

    void restart() {
        offsetsM.clear();
    }

    static BankMove move(Fix fix, Optional<Odometer.Leg> odometry) {
        Stride stride = fix.stride();
        Optional<BankMove.Reckoning> reckoning = odometry.filter(
                        _ -> stride.leg().isPresent() && fix.heading().isKnown())
                .map(leg -> new BankMove.Reckoning(
                        leg.forwardLeftM().turnedAboutZ(fix.headingBefore().rad()),
                        new Vec3(leg.forwardLeftM().x() / stride.elapsedS(), 0, 0)
                                .turnedAboutZ(fix.heading().rad()),
                        leg.turnRad(),
                        Math.IEEEremainder(
                                fix.heading().rad() - fix.headingBefore().rad() - leg.turnRad(), 2 * Math.PI),
                        3 * Math.max(fix.heading().sigmaRad(), 0.02)));
        return new BankMove(stride.elapsedS(), fix.movedEnuM(), stride.speedMps(), reckoning);
    }

    List<BankRange> ranges(Fix fix, Set<Satellite> barred) {
        double clockM = fix.sightings().stream()
                .map(sighting -> sighting.satellite().constellation())
                .filter(offsetsM::containsKey)
                .mapToDouble(system -> fix.clocksM().getOrDefault(system, 0.0) - offsetsM.getOrDefault(system, 0.0))
                .findFirst()
                .orElse(0);
        fix.clocksM().forEach((system, ownM) -> offsetsM.putIfAbsent(system, ownM - clockM));
        return fix.sightings().stream()
                .filter(sighting -> !barred.contains(sighting.satellite()))
                .map(sighting -> range(fix, sighting, clockM))
                .toList();
    }

    private BankRange range(Fix fix, Sighting sighting, double commonClockM) {
        SightLine line = sighting.line();
        Constellation system = sighting.satellite().constellation();
        double clockLeftM = fix.clocksM().getOrDefault(system, 0.0) - commonClockM - offsetsM.getOrDefault(system, 0.0);
        double echoShare = sighting.expected().echoShare();
        double hiddenM2 = (1 - sighting.direct()) * square(sighting.errorM()) + echoShare * square(HIDDEN_ECHO_M);
        double multipathM = Math.sqrt(square(line.noise().localM()) / 2 + hiddenM2);
        double rateSigmaMps = fix.velocity().rateSigmasMps().getOrDefault(line.satellite(), Double.NaN);
        // Epochs less than a second apart share even their fast errors.
        double epochsPerLook = 1 / Math.clamp(fix.stride().elapsedS(), fix.isFirst() ? 1 : 0.01, 1);
        return new BankRange(
                line.satellite(),
                line.path().towardsEnu(),
                sighting.direct() > MIN_DIRECT_CHANCE ? sighting.errorM() + clockLeftM : Double.NaN,
                line.ionosphereM(),
                Math.sqrt(square(line.noise().lastingM())
                        + square(LASTING_MARGIN_M)
                        + echoShare * square(LASTING_ECHO_M)),
                multipathM,
                Math.sqrt(square(line.noise().localM()) + square(multipathM) * epochsPerLook),
                rateSigmaMps < MAX_RATE_SIGMA_MPS
                        ? line.rateResidualMps() - fix.velocity().driftMps()
                        : Double.NaN,
                rateSigmaMps * Math.sqrt(epochsPerLook));
    }

    private static double square(double x) {
        return x * x;
    }
}
