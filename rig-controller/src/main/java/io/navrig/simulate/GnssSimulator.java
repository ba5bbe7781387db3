package io.navrig.simulate;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.EphemerisSource;
import io.navrig.core.gnss.Klobuchar;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.gnss.SignalPath;
import io.navrig.core.gnss.Troposphere;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.time.GpsTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;

/** GPS L1 C/A code and Doppler as a receiver on the vehicle would measure them. */
final class GnssSimulator {
    private static final double ORBIT_ERROR_SIGMA_M = 0.5;
    private static final double ORBIT_ERROR_TIME_S = 1800;
    private static final double MULTIPATH_TIME_S = 10;
    private static final double CODE_NOISE_AT_40_DBHZ_M = 0.5;
    private static final double RATE_NOISE_AT_40_DBHZ_MPS = 0.04;
    private static final double CN0_NOISE_DB = 0.5;
    private static final double DRIFT_WALK_MPS_PER_ROOT_S = 0.01;
    private static final double TYPICAL_FLIGHT_S = 0.075;
    /** No satellite climbs from below the horizon to the mask in this time. */
    private static final double BELOW_HORIZON_NAP_S = 120;

    private final EphemerisSource ephemerides;
    private final Klobuchar ionosphere;
    private final Environment environment;
    private final double intervalS;
    private final SplittableRandom random;
    private final List<Channel> channels = new ArrayList<>();
    /** The real ionosphere is never quite the broadcast one. */
    private final double ionosphereScale;

    private double clockM;
    private double clockDriftMps;
    private int aboveHorizon;

    GnssSimulator(
            EphemerisSource ephemerides,
            Klobuchar ionosphere,
            Environment environment,
            double intervalS,
            SplittableRandom random) {
        this.ephemerides = ephemerides;
        this.ionosphere = ionosphere;
        this.environment = environment;
        this.intervalS = intervalS;
        this.random = random;
        ionosphereScale = random.nextDouble(0.7, 1.3);
        clockM = random.nextDouble(-30_000, 30_000);
        clockDriftMps = random.nextDouble(-15, 15);
        for (Satellite satellite : ephemerides.satellites()) {
            if (satellite.constellation() == Constellation.GPS) {
                channels.add(new Channel(satellite, random.split()));
            }
        }
    }

    /** The epoch that the receiver's own clock tags with this time. */
    GnssEpoch observe(GpsTime tag, DoubleFunction<Antenna> antennaAfter) {
        double clockS = clockM / Signal.LIGHT_SPEED_MPS;
        Antenna vehicle = antennaAfter.apply(-clockS);
        LocalFrame frame = new LocalFrame(vehicle.position());
        aboveHorizon = 0;
        List<Observation> observations = new ArrayList<>();
        channels.forEach(channel ->
                channel.observe(tag.plusSeconds(-clockS), vehicle, frame).ifPresent(observations::add));
        clockM += clockDriftMps * intervalS;
        clockDriftMps += random.nextGaussian(0, DRIFT_WALK_MPS_PER_ROOT_S * Math.sqrt(intervalS));
        return new GnssEpoch(tag, observations);
    }

    /** How many satellites with an ephemeris were up at the last epoch, hidden or not. */
    int aboveHorizon() {
        return aboveHorizon;
    }

    /** One satellite, with its own random numbers so that it does not depend on which others are up. */
    private final class Channel {
        private final Satellite satellite;
        private final SplittableRandom noise;
        private GpsTime asleepUntil = new GpsTime(Long.MIN_VALUE);
        private double orbitError;
        private double multipath;

        Channel(Satellite satellite, SplittableRandom noise) {
            this.satellite = satellite;
            this.noise = noise;
            orbitError = noise.nextGaussian();
            multipath = noise.nextGaussian();
        }

        Optional<Observation> observe(GpsTime time, Antenna vehicle, LocalFrame frame) {
            Ephemeris ephemeris = time.isBefore(asleepUntil)
                    ? null
                    : ephemerides.find(satellite, time).orElse(null);
            if (ephemeris == null || !ephemeris.isHealthy()) {
                return Optional.empty();
            }
            SignalPath rough = SignalPath.between(ephemeris.stateAt(time.plusSeconds(-TYPICAL_FLIGHT_S)), frame);
            if (rough.elevationRad() < 0) {
                asleepUntil = time.plusSeconds(BELOW_HORIZON_NAP_S);
            }
            aboveHorizon += rough.elevationRad() >= Environment.HORIZON_RAD ? 1 : 0;
            orbitError = wander(orbitError, ORBIT_ERROR_TIME_S);
            multipath = wander(multipath, MULTIPATH_TIME_S);
            if (environment.hides(rough, vehicle.headingRad())) {
                return Optional.empty();
            }

            Ephemeris.State state = ephemeris.stateAt(time.plusSeconds(-rough.rangeM() / Signal.LIGHT_SPEED_MPS));
            SignalPath path = SignalPath.between(state, frame);
            double cn0DbHz = environment.cn0DbHz(path);
            double noiseScale = Math.pow(10, (40 - cn0DbHz) / 20);
            double pseudorangeM = path.rangeM()
                    + clockM
                    - Signal.LIGHT_SPEED_MPS * state.clockBiasS()
                    + ionosphereScale * ionosphere.delayM(time, frame.origin(), path, Signal.L1_CA)
                    + Troposphere.delayM(frame.origin(), path.elevationRad())
                    + ORBIT_ERROR_SIGMA_M * orbitError
                    + environment.multipathSigmaM(path) * multipath
                    + noise.nextGaussian(0, CODE_NOISE_AT_40_DBHZ_M * noiseScale);
            double rateMps = path.satelliteRateMps()
                    - path.towardsEnu().dot(vehicle.velocityEnuMps())
                    + clockDriftMps
                    - Signal.LIGHT_SPEED_MPS * state.clockDrift()
                    + noise.nextGaussian(0, RATE_NOISE_AT_40_DBHZ_MPS * noiseScale);
            return Optional.of(new Observation(
                    satellite,
                    Signal.L1_CA,
                    pseudorangeM,
                    Double.NaN,
                    -rateMps / Signal.L1_CA.wavelengthM(),
                    noise.nextGaussian(cn0DbHz, CN0_NOISE_DB),
                    false));
        }

        /** One step of a Gauss-Markov process with unit variance. */
        private double wander(double value, double correlationTimeS) {
            double kept = Math.exp(-intervalS / correlationTimeS);
            return kept * value + Math.sqrt(1 - kept * kept) * noise.nextGaussian();
        }
    }
}
