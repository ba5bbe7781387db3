package io.navrig.core.ppp;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Two frequencies of one satellite, and their combinations. */
record Pair(Band first, Band second) {
    private static final int LAST_BEIDOU_2_GEO = 5;
    private static final int FIRST_BEIDOU_3_GEO = 59;

    /** Of one satellite's observations: the bands that clocks refer to, or else the next best that have phases. */
    static Optional<Pair> best(List<Observation> observations) {
        Satellite satellite = observations.getFirst().satellite();
        if (isBeidouGeo(satellite)) {
            return Optional.empty();
        }
        List<Pair> pairs = bands(satellite.constellation()).stream()
                .flatMap(bands -> of(
                        Band.best(observations, bands.charAt(0), "", ""),
                        Band.best(observations, bands.charAt(1), "", ""))
                        .stream())
                .toList();
        return pairs.stream()
                .filter(Pair::hasPhase)
                .findFirst()
                .or(() -> pairs.stream().findFirst());
    }

    /** Empty unless all four are there. */
    static Optional<Pair> on(Signals signals, List<Observation> observations) {
        return of(
                        Band.best(
                                observations,
                                signals.firstCode().charAt(0),
                                signals.firstCode(),
                                signals.firstCarrier()),
                        Band.best(
                                observations,
                                signals.secondCode().charAt(0),
                                signals.secondCode(),
                                signals.secondCarrier()))
                .filter(pair -> pair.hasPhase() && pair.signals().equals(signals));
    }

    /** Each satellite's observations, in order. */
    static Collection<List<Observation>> bySatellite(GnssEpoch epoch) {
        return epoch.observations().stream()
                .collect(Collectors.groupingBy(Observation::satellite, TreeMap::new, Collectors.toList()))
                .values();
    }

    Satellite satellite() {
        return first.code().satellite();
    }

    Signals signals() {
        return new Signals(
                satellite().constellation(),
                first.code().signal().code(),
                second.code().signal().code(),
                first.carrier().signal().code(),
                second.carrier().signal().code());
    }

    boolean hasPhase() {
        return Double.isFinite(first.phaseM() + second.phaseM());
    }

    boolean lockLost() {
        return first.carrier().lockLost() || second.carrier().lockLost();
    }

    /** Whether it is on the two bands that precise clocks refer to. */
    boolean isOnClockBands() {
        Signals signals = signals();
        return bands(signals.system())
                .getFirst()
                .equals(signals.firstCode().substring(0, 1)
                        + signals.secondCode().charAt(0));
    }

    double ionosphereFree(ToDoubleFunction<Band> value) {
        double weight = secondWeight();
        return (1 + weight) * value.applyAsDouble(first) - weight * value.applyAsDouble(second);
    }

    /** By how much the ionosphere-free combination is noisier than one signal. */
    double noiseGain() {
        return Math.hypot(1 + secondWeight(), secondWeight());
    }

    double geometryFreeM() {
        return first.phaseM() - second.phaseM();
    }

    /** Melbourne and Wubbena's combination. */
    double wideLaneCycles(ToDoubleFunction<Band> phaseM, ToDoubleFunction<Band> codeM) {
        double f1 = first.frequencyHz();
        double f2 = second.frequencyHz();
        return ((f1 * phaseM.applyAsDouble(first) - f2 * phaseM.applyAsDouble(second)) / (f1 - f2)
                        - (f1 * codeM.applyAsDouble(first) + f2 * codeM.applyAsDouble(second)) / (f1 + f2))
                / wideLaneM();
    }

    double wideLaneM() {
        return Signal.LIGHT_SPEED_MPS / (first.frequencyHz() - second.frequencyHz());
    }

    double narrowLaneM() {
        return Signal.LIGHT_SPEED_MPS / (first.frequencyHz() + second.frequencyHz());
    }

    /** What one wide-lane cycle adds to the ionosphere-free ambiguity. */
    double wideLaneShareM() {
        return wideLaneM() * second.frequencyHz() / (first.frequencyHz() + second.frequencyHz());
    }

    /** Positive for a satellite that is receding. One band's will do: the ionosphere moves less than Doppler's noise. */
    double rateMps() {
        Observation carrier = first.carrier();
        return -carrier.dopplerHz() * carrier.signal().wavelengthM();
    }

    private double secondWeight() {
        double ratio = first.frequencyHz() / second.frequencyHz();
        return 1 / (ratio * ratio - 1);
    }

    private static Optional<Pair> of(Optional<Band> first, Optional<Band> second) {
        return first.flatMap(one -> second.map(other -> new Pair(one, other)));
    }

    private static List<String> bands(Constellation system) {
        return switch (system) {
            case GPS, QZSS -> List.of("12", "15");
            case GALILEO -> List.of("15", "17", "18", "16");
            case BEIDOU -> List.of("26", "27", "15", "25", "17");
            case GLONASS -> List.of("12");
        };
    }

    /** Their orbits are known only to metres. */
    private static boolean isBeidouGeo(Satellite satellite) {
        return satellite.constellation() == Constellation.BEIDOU
                && (satellite.number() <= LAST_BEIDOU_2_GEO || satellite.number() >= FIRST_BEIDOU_3_GEO);
    }
}
