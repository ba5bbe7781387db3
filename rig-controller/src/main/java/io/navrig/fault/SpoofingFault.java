package io.navrig.fault;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.Sample;
import io.navrig.drive.Truth;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A spoofer matches the true signals, outshines them, and drags position and time away. Its ranges agree. */
final class SpoofingFault extends SignalFault {
    private static final double RATE_STEP_S = 0.01;

    private final Vec3 directionEnu;
    private final double offsetM;
    private final double rateMps;
    private final double lagRateMps;
    private final double advantageDb;

    private record Drag(double rangeM, double rateMps) {}

    SpoofingFault(Setting setting) {
        super(Aim.allUnlessNamed(setting.allow(Aim.KEYS, "rate", "offset", "bearing", "time_rate", "advantage")));
        offsetM = setting.get("offset", "0m").quantity(Dimension.LENGTH, "0m", "100km");
        rateMps = setting.get("rate", "0m/s").quantity(Dimension.SPEED, "0m/s", "300m/s");
        lagRateMps = -ClockError.rateMps(setting.get("time_rate", "0ns/s"));
        advantageDb = setting.get("advantage", "6dB").quantity(Dimension.LEVEL, "0dB", "20dB");
        if (!dragsPosition() && lagRateMps == 0) {
            throw setting.error("drags nothing away; give a 'rate', an 'offset' or a 'time_rate'");
        }
        double bearingRad = setting.get("bearing", "0deg").quantity(Dimension.ANGLE, "-180deg", "360deg");
        directionEnu = new Vec3(Math.sin(bearingRad), Math.cos(bearingRad), 0);
    }

    @Override
    public boolean grows() {
        return rateMps != 0 || lagRateMps != 0;
    }

    @Override
    public boolean movesFixes() {
        return dragsPosition() || !aim().satellites().isAll();
    }

    @Override
    Optional<Observation> change(Observation observation, Now now) {
        return Optional.of(drag(observation.satellite(), now)
                .map(drag -> ClockError.lagged(observation, lagRateMps * now.sinceOnsetS(), lagRateMps, now)
                        .shifted(drag.rangeM(), drag.rangeM(), drag.rateMps(), advantageDb))
                .orElse(observation));
    }

    @Override
    List<Ray> change(List<Ray> rays, Now now) {
        List<Ray> both = new ArrayList<>(rays);
        drag(rays.getFirst().satellite(), now)
                .ifPresent(
                        drag -> both.add(ClockError.lagged(rays.getFirst(), lagRateMps * now.sinceOnsetS(), lagRateMps)
                                .shifted(drag.rangeM(), drag.rangeM(), drag.rateMps(), advantageDb)));
        return both;
    }

    @Override
    Sample changeWhole(Sample sample, Now now) {
        if (!(sample instanceof FixSample fix) || !aim().isEverything() || !dragsPosition()) {
            return sample;
        }
        return new FixSample(
                fix.time(),
                fix.position().map(position -> dragged(position, now.sinceOnsetS())),
                fix.velocityEnuMps().map(enuMps -> enuMps.plus(directionEnu.times(rateMps))));
    }

    private Geodetic dragged(Geodetic position, double sinceOnsetS) {
        if (offsetM + rateMps * sinceOnsetS == 0) {
            return position;
        }
        Geodetic moved = new LocalFrame(Truth.withHeight(position)).positionAt(offsetEnuM(sinceOnsetS));
        return new Geodetic(moved.latRad(), moved.lonRad(), position.heightM());
    }

    private boolean dragsPosition() {
        return offsetM > 0 || rateMps > 0;
    }

    /** Empty for a satellite that cannot be placed, which is of no use to the device either. */
    private Optional<Drag> drag(Satellite satellite, Now now) {
        return longerByM(satellite, now, 0)
                .flatMap(rangeM -> longerByM(satellite, now, RATE_STEP_S)
                        .map(laterM -> new Drag(rangeM, (laterM - rangeM) / RATE_STEP_S)));
    }

    private Optional<Double> longerByM(Satellite satellite, Now now, double laterS) {
        return now.sky().pathTo(satellite, now.time().plusSeconds(laterS)).map(path -> {
            Vec3 satelliteEnuM = path.towardsEnu().times(path.rangeM());
            return satelliteEnuM.minus(offsetEnuM(now.sinceOnsetS() + laterS)).norm() - satelliteEnuM.norm();
        });
    }

    /** It drops with the Earth's curve, so that the height stays the same. */
    private Vec3 offsetEnuM(double sinceOnsetS) {
        double turnRad = (offsetM + rateMps * sinceOnsetS) / Wgs84.SEMI_MAJOR_AXIS_M;
        return directionEnu
                .times(Math.sin(turnRad))
                .plus(new Vec3(0, 0, Math.cos(turnRad) - 1))
                .times(Wgs84.SEMI_MAJOR_AXIS_M);
    }
}
