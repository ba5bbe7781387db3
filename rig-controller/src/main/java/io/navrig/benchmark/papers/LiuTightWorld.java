package io.navrig.benchmark.papers;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.StereoFrame;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Liu's two drives with precise point positioning, as nearly as we have them. */
final class LiuTightWorld {
    static final String GPS = "L1 L2";
    static final String BOTH = "L1 L2 E1 E5b";
    /** "Tens of minutes" at rest, and then six on the road. */
    static final int CONVERGING_S = 1800;

    private static final int STANDING_S = 120;
    private static final int DRIVING_S = 360;
    private static final int SATELLITES = 6;

    private LiuTightWorld() {}

    /** Streets at about 7 m/s, under an open sky. Each run has its own sky, heading and noise. The keys are further lines of {@code simulate}. */
    static String campus(long seed, int standingS, int durationS, String signals, String keys) {
        return Claim.text(
                        """
                name: Liu
                drive:
                  simulate:
                    start: 2026-03-02T%02d:00:00Z
                    duration: %ds
                    position: { lat: 51.08, lon: -114.13, height: 1100m }
                    heading: %ddeg
                    speed: 7.5m/s
                    signals: %s
                    gnss_rate: 1Hz

                    wheels: { rate: 1Hz }
                    manoeuvres:
                      - { type: stop, duration: %ds }
                """, Math.floorMod(5 * seed, 24), durationS, Math.floorMod(77 * seed, 360), signals, standingS)
                + """
                      - { type: straight, length: 400m }
                      - { type: turn, direction: left }
                      - { type: straight, length: 250m }
                      - { type: turn, direction: right }
                """.repeat(1 + (durationS - standingS) / 80)
                + keys;
    }

    /** Liu's second drive, or a longer one, with a map of this error. */
    static LiuFixing mapped(long seed, int durationS, String signals, String mapError) {
        return LiuFixing.of(
                campus(
                        seed,
                        STANDING_S,
                        durationS,
                        signals,
                        "    imu: { rate: 10Hz }\n    road_map: { error: " + mapError + " }\n"),
                seed);
    }

    /** With the six strongest satellites that last, of which the weakest is lost half-way through the drive. The camera runs once the vehicle moves. */
    static Trial fewSatellites(long seed, String sensors) {
        Trial trial = Trial.of(campus(seed, CONVERGING_S, CONVERGING_S + DRIVING_S, GPS, sensors), seed);
        List<Satellite> strongest = strongest(trial.samples());
        return trial.withSamples(trial.samples().stream()
                .filter(sample ->
                        !(sample instanceof StereoFrame) || sample.time().secondsSince(trial.start()) > CONVERGING_S)
                .map(sample -> {
                    boolean late = sample.time().secondsSince(trial.start()) > CONVERGING_S + DRIVING_S / 2.0;
                    return only(strongest.subList(0, late ? SATELLITES - 1 : SATELLITES), sample);
                })
                .toList());
    }

    private static List<Satellite> strongest(List<Sample> samples) {
        Map<Satellite, Double> sums = samples.stream()
                .flatMap(sample -> sample instanceof GnssEpoch epoch ? epoch.observations().stream() : Stream.empty())
                .collect(Collectors.groupingBy(Observation::satellite, Collectors.summingDouble(Observation::cn0DbHz)));
        return sums.entrySet().stream()
                .sorted(Map.Entry.<Satellite, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Sample only(List<Satellite> kept, Sample sample) {
        return sample instanceof GnssEpoch epoch
                ? new GnssEpoch(
                        epoch.time(),
                        epoch.observations().stream()
                                .filter(each -> kept.contains(each.satellite()))
                                .toList())
                : sample;
    }
}
