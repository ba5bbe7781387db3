package io.navrig.simulate;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.EphemerisSource;
import io.navrig.core.gnss.Klobuchar;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.NavigationBroadcast;
import io.navrig.format.products.Coverage;
import io.navrig.format.rinex.RinexNavigation;
import io.navrig.input.Dimension;
import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;

/** The part of a scenario's {@code simulate} section that says what the GNSS antenna receives. */
final class SimulatedSky {
    static final List<String> KEYS = List.of(
            "environment",
            "ephemeris",
            "gnss_rate",
            "signals",
            "elevation_mask",
            "cn0",
            "ionosphere",
            "troposphere",
            "small_effects",
            "receiver_seed");
    private static final int SATELLITES_FOR_A_FIX = 4;

    private final Setting setting;
    private final GpsTime start;
    private final GpsTime end;
    private final int stepsPerEpoch;
    private final GnssSimulator.Plan plan;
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
        inputs = simulate.find("ephemeris").stream()
                .flatMap(files -> files.items().stream())
                .map(Setting::existingFile)
                .toList();
        navigation = simulate.find("ephemeris").map(_ -> new RinexNavigation(inputs));
        plan = new GnssSimulator.Plan(
                bands(),
                Environment.read(simulate.get("environment", "open-sky")),
                simulate.get("elevation_mask", "5deg").quantity(Dimension.ANGLE, "0deg", "80deg"),
                simulate.get("cn0", "49dBHz").quantity(Dimension.CARRIER_TO_NOISE, "20dBHz", "60dBHz"),
                simulate.get("ionosphere", "on").choice("value", VehicleSensors.SWITCH),
                simulate.get("troposphere", "auto").choice("troposphere", Atmosphere.Layers.class),
                (double) stepsPerEpoch / Vehicle.STEPS_PER_S,
                simulate.get("receiver_seed", "0").integer(0, Integer.MAX_VALUE),
                simulate.get("small_effects", "off").choice("value", VehicleSensors.SWITCH));
    }

    int stepsPerEpoch() {
        return stepsPerEpoch;
    }

    List<Path> inputs() {
        return inputs;
    }

    /** With rays, each step also gives an {@link AntennaEpoch}, and the other samples stay the same. */
    Reception receive(SplittableRandom random, boolean errorFree, boolean withRays) {
        if (withRays && !plan.bands().contains(Band.L1)) {
            throw setting.get("signals").error("must include L1, which is the signal that is made as radio");
        }
        EphemerisSource ephemerides = ephemerides();
        Klobuchar ionosphere = navigation
                .flatMap(RinexNavigation::ionosphere)
                .orElse(Klobuchar.TYPICAL)
                .asBroadcast();
        GnssSimulator gnss = new GnssSimulator(plan, ephemerides, ionosphere, errorFree, SkyDraws.of(random), start);
        NavigationBroadcast broadcast = new NavigationBroadcast(ephemerides, Optional.of(ionosphere));
        return (step, time, antennaAfter) -> {
            // A satellite rises only on a whole second, which has an epoch, so its ephemeris goes out before its rays.
            if (step % Vehicle.STEPS_PER_S == 0) {
                gnss.advance(time, antennaAfter.apply(0));
                checkCoverage(gnss, time);
            }
            List<Sample> samples = step % stepsPerEpoch == 0
                    ? broadcast.through(gnss.observe(time, antennaAfter), gnss.satellitesUp())
                    : List.of();
            if (withRays) {
                samples = new ArrayList<>(samples);
                samples.add(gnss.rays(time, antennaAfter));
            }
            return samples;
        };
    }

    /** For a reception that is given the same random numbers. */
    SimulatedProducts products(SplittableRandom random, boolean errorFree) {
        return new SimulatedProducts(
                new SimulatedProducts.Plan(
                        ephemerides(),
                        plan.bands(),
                        new Coverage(start, end),
                        plan.effects(errorFree),
                        errorFree ? Optional.empty() : Optional.of(SkyDraws.of(random))),
                0);
    }

    Map<Satellite, List<Integer>> firstAmbiguities(SplittableRandom random) {
        return new GnssSimulator(plan, ephemerides(), Klobuchar.TYPICAL, true, SkyDraws.of(random), start)
                .nextAmbiguities();
    }

    private EphemerisSource ephemerides() {
        return navigation.<EphemerisSource>map(RinexNavigation::ephemerides).orElseGet(NominalConstellation::new);
    }

    /** By default, two frequencies of each system that has orbits when the drive starts. */
    private Set<Band> bands() {
        boolean galileo = hasOrbits(Constellation.GALILEO);
        boolean gps = hasOrbits(Constellation.GPS);
        if (!gps && !galileo) {
            throw uncovered(start, 0);
        }
        Setting signals = setting.get("signals", !galileo ? "L1 L2" : gps ? "L1 L2 E1 E5b" : "E1 E5b");
        Set<Band> bands = Band.read(signals);
        for (Band band : bands) {
            if (!hasOrbits(band.system())) {
                throw signals.error("the ephemeris has no orbit for " + band.label() + " at " + start);
            }
        }
        return bands;
    }

    private boolean hasOrbits(Constellation system) {
        return navigation
                .map(RinexNavigation::ephemerides)
                .map(table -> table.satellites().stream()
                        .anyMatch(satellite -> satellite.constellation() == system
                                && table.find(satellite, start).isPresent()))
                .orElse(true);
    }

    private void checkCoverage(GnssSimulator gnss, GpsTime time) {
        if (navigation.isPresent() && gnss.aboveHorizon() < SATELLITES_FOR_A_FIX) {
            throw uncovered(time, gnss.aboveHorizon());
        }
    }

    private InputException uncovered(GpsTime time, long inView) {
        Setting files = setting.get("ephemeris");
        return files.error("the ephemeris does not cover the drive, which runs from " + start + " to " + end + ": at "
                + time + " it serves " + inView + " GPS or Galileo satellites in view. "
                + Wording.list(files.items().stream().map(Setting::text).toList()) + " has "
                + navigation.orElseThrow().ephemerides().describeSpan());
    }

    private static int stepsPerEpoch(Setting rate) {
        double steps = Vehicle.STEPS_PER_S / rate.quantity(Dimension.FREQUENCY, "1Hz", "50Hz");
        if (steps != Math.rint(steps)) {
            throw rate.error("must divide 100Hz, as 1, 2, 4, 5, 10, 20, 25 and 50Hz do");
        }
        return (int) steps;
    }
}
