package io.navrig.core.monitor;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.RangeModel;
import io.navrig.core.estimate.RangeNoise;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.SignalPath;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Ranges of made-up satellites, for a filter whose first states are east, north, up and a clock. */
final class Rows {
    static final GpsTime START = GpsTime.ofWeek(2400, 0);

    private Rows() {}

    static Satellite satellite(int index) {
        return new Satellite(Constellation.GPS, index + 1);
    }

    static EstimatorOptions options(Tuning tuning) {
        return new EstimatorOptions(new Compute(Backend.SCALAR, 1), 1, true).with(tuning);
    }

    static GnssInput input(double second, Observation... observations) {
        GpsTime time = START.plusSeconds(second);
        return new GnssInput(
                time, Optional.of(new GnssEpoch(time, List.of(observations))), new RangeModel(), Optional::empty);
    }

    /** Each has a sigma of 1 m, and no rate. */
    static List<RangeRow> of(double... errorsM) {
        return IntStream.range(0, errorsM.length)
                .mapToObj(i -> {
                    SightLine line = line(i, errorsM[i], Double.NaN);
                    Vec3 towards = line.path().towardsEnu();
                    return new RangeRow(
                            line,
                            Measurement.linear(
                                    errorsM[i], 1, new int[] {0, 1, 2, 3}, -towards.x(), -towards.y(), -towards.z(), 1),
                            Optional.empty());
                })
                .toList();
    }

    static SightLine line(int index, double residualM, double rateMps) {
        double elevationRad = 1.4 - 0.15 * index;
        Vec3 towards = new Vec3(Math.cos(elevationRad), 0, Math.sin(elevationRad)).turnedAboutZ(2.4 * index);
        return new SightLine(
                satellite(index), new SignalPath(2e7, towards, 0), residualM, new RangeNoise(0, 1), rateMps, 0, 45);
    }
}
