package io.navrig.simulate;

import io.navrig.core.gnss.EphemerisSource;
import io.navrig.core.gnss.Klobuchar;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.NavigationBroadcast;
import io.navrig.format.rinex.RinexNavigation;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;

/** The part of a scenario's {@code simulate} section that says what the GNSS antenna receives. */
final class SimulatedSky {
    static final List<String> KEYS = List.of("environment", "ephemeris", "gnss_rate");
    private static final int SATELLITES_FOR_A_FIX = 4;

    private final Setting setting;
    private final GpsTime start;
    private final GpsTime end;
    private final int stepsPerEpoch;
    private final Environment environment;
    private final List<Path> inputs;
    private final Optional<RinexNavigation> navigation;

    /** One play of the sky. It is asked about each step of the vehicle in turn. */
    interface Reception {
        /**
         * The samples of this step. Navigation data is dated before the epoch that it comes with.
         *
         * @param antennaAfter the antenna so many seconds after the time, for a few milliseconds either way
         */
        List<Sample> at(long step, GpsTime time, DoubleFunction<Antenna> antennaAfter);
    }

    SimulatedSky(Setting simulate, GpsTime start, GpsTime end) {
        setting = simulate;
        this.start = start;
        this.end = end;
        stepsPerEpoch = stepsPerEpoch(simulate.get("gnss_rate", "10Hz"));
        environment = simulate.get("environment", "open-sky").choice("environment", Environment.class);
        inputs = simulate.find("ephemeris").stream()
                .flatMap(files -> files.items().stream())
                .map(Setting::existingFile)
                .toList();
        navigation = simulate.find("ephemeris").map(_ -> new RinexNavigation(inputs));
    }

    int stepsPerEpoch() {
        return stepsPerEpoch;
    }

    List<Path> inputs() {
        return inputs;
    }

    /** With rays, each step also gives an {@link AntennaEpoch}, and the other samples stay the same. */
    Reception receive(SplittableRandom random, boolean errorFree, boolean withRays) {
        EphemerisSource ephemerides =
                navigation.<EphemerisSource>map(RinexNavigation::ephemerides).orElseGet(NominalConstellation::new);
        Klobuchar ionosphere = navigation.flatMap(RinexNavigation::ionosphere).orElse(Klobuchar.TYPICAL);
        GnssSimulator gnss = new GnssSimulator(
                ephemerides, ionosphere, environment, (double) stepsPerEpoch / Vehicle.STEPS_PER_S, random);
        NavigationBroadcast broadcast = new NavigationBroadcast(ephemerides, Optional.of(ionosphere));
        return (step, time, antennaAfter) -> {
            if (step % stepsPerEpoch != 0) {
                return List.of();
            }
            List<Sample> samples = broadcast.through(gnss.observe(time, antennaAfter));
            checkCoverage(gnss, time);
            return samples;
        };
    }

    private void checkCoverage(GnssSimulator gnss, GpsTime time) {
        if (navigation.isPresent() && gnss.aboveHorizon() < SATELLITES_FOR_A_FIX) {
            throw setting.get("ephemeris")
                    .error("the ephemeris does not cover the drive, which runs from " + start + " to "
                            + end
                            + ": at " + time + " it serves " + gnss.aboveHorizon() + " GPS satellites in view. "
                            + Wording.list(setting.get("ephemeris").items().stream()
                                    .map(Setting::text)
                                    .toList()) + " has "
                            + navigation.get().ephemerides().describeSpan());
        }
    }

    private static int stepsPerEpoch(Setting rate) {
        double steps = Vehicle.STEPS_PER_S / rate.quantity(Dimension.FREQUENCY, "1Hz", "50Hz");
        if (steps != Math.rint(steps)) {
            throw rate.error("must divide 100Hz, as 1, 2, 4, 5, 10, 20, 25 and 50Hz do");
        }
        return (int) steps;
    }
}
