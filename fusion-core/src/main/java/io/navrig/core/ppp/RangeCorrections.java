package io.navrig.core.ppp;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.SignalPath;
import io.navrig.core.precise.Attitude;
import io.navrig.core.precise.Effect;
import io.navrig.core.precise.NominalAntennas;
import io.navrig.core.precise.PhaseCentre;
import io.navrig.core.precise.Products;
import io.navrig.core.precise.SlantDelay;
import io.navrig.core.precise.SunAndMoon;
import io.navrig.core.precise.Transmitter;
import io.navrig.core.time.GpsTime;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** The model of ranges at one instant and one trial position of the marker. */
final class RangeCorrections {
    private final Products products;
    private final Set<Effect> effects;
    private final GpsTime time;
    private final LocalFrame frame;
    private final Vec3 sunEcefM;
    private final Vec3 antennaEnuM;
    private final double carrierLagM;

    /** The lag is added to every phase. */
    RangeCorrections(Products products, GpsTime time, LocalFrame frame, Vec3 tideEnuM, double carrierLagM) {
        this.products = products;
        this.time = time;
        this.frame = frame;
        this.carrierLagM = carrierLagM;
        effects = products.effects();
        sunEcefM = SunAndMoon.at(time).sunEcefM();
        antennaEnuM = products.station().eccentricityEnuM().plus(tideEnuM);
    }

    /** Empty below the mask, and without an orbit or a clock. */
    Optional<PreciseRange> range(Pair pair, double maskRad, double lastWindUpCycles) {
        return Transmitter.of(products, pair.satellite(), time, pair.first().codeM())
                .filter(transmitter -> transmitter.pathTo(frame).elevationRad() >= maskRad)
                .map(transmitter -> range(pair, transmitter, lastWindUpCycles))
                .filter(range -> Double.isFinite(range.codeM()));
    }

    private PreciseRange range(Pair pair, Transmitter transmitter, double lastWindUpCycles) {
        SignalPath path = transmitter.pathTo(frame);
        Attitude attitude = Attitude.of(pair.satellite().constellation(), transmitter.orbit(), sunEcefM);
        boolean winds = effects.contains(Effect.WIND_UP);
        double windUpCycles = winds ? attitude.windUpCycles(frame, path.towardsEnu(), lastWindUpCycles) : 0;
        SlantDelay troposphere = SlantDelay.of(effects, frame.origin(), path.elevationRad(), time);
        Vec3 downBody = attitude.toBody(frame.rotateToEcef(path.towardsEnu()).times(-1));
        ToDoubleFunction<Band> sendingM = band -> sending(band).rangeM(downBody);
        ToDoubleFunction<Band> receivingM = band -> products.station()
                .antenna()
                .apply(pair.satellite().constellation(), band.code().signal())
                .rangeM(path.towardsEnu());
        double modelledM = path.rangeM()
                - antennaEnuM.dot(path.towardsEnu())
                + pair.ionosphereFree(sendingM)
                + pair.ionosphereFree(receivingM)
                + troposphere.delayM()
                + (effects.contains(Effect.SHAPIRO) ? transmitter.shapiroM(frame.originEcefM()) : 0)
                - transmitter.clockM();
        SatelliteBiases biases = new SatelliteBiases(products, pair, time);
        ToDoubleFunction<Band> phaseM = band -> biases.phaseM(band) + carrierLagM;
        ToDoubleFunction<Band> antennasM = band -> receivingM.applyAsDouble(band)
                + (products.wideLanesAllowForAntennas(time) ? sendingM.applyAsDouble(band) : 0);
        boolean calibrated = isCalibrated(pair.first()) && isCalibrated(pair.second());
        return new PreciseRange(
                pair,
                transmitter,
                path,
                frame.rotateToEnu(transmitter.orbit().velocityEcefMps())
                        .minus(path.towardsEnu().times(path.satelliteRateMps()))
                        .times(1 / path.rangeM()),
                troposphere,
                pair.ionosphereFree(biases::codeM) - modelledM,
                pair.ionosphereFree(phaseM) - modelledM - windUpCycles * pair.narrowLaneM(),
                pair.rateMps() - path.satelliteRateMps() + transmitter.driftMps(),
                pair.wideLaneCycles(phaseM, biases::codeM)
                        - pair.wideLaneCycles(antennasM, antennasM)
                        + biases.wideLaneCycles(),
                windUpCycles,
                new PreciseRange.Known(
                        biases.knowsCodes(),
                        calibrated,
                        !(winds && attitude.doubtful()),
                        calibrated && biases.leavesIntegers()));
    }

    private PhaseCentre sending(Band band) {
        Satellite satellite = band.code().satellite();
        return effects.contains(Effect.PHASE_CENTRES)
                ? products.satelliteAntenna(satellite, band.code().signal(), time)
                        .orElseGet(() -> NominalAntennas.of(satellite))
                : PhaseCentre.NONE;
    }

    private boolean isCalibrated(Band band) {
        return !effects.contains(Effect.PHASE_CENTRES)
                || products.satelliteAntenna(
                                band.code().satellite(), band.code().signal(), time)
                        .isPresent();
    }
}
