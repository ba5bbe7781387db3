package io.navrig.simulate;

import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.EphemerisSource;
import io.navrig.core.gnss.EphemerisTerm;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.precise.Effect;
import io.navrig.core.precise.Products;
import io.navrig.core.time.GpsTime;
import io.navrig.format.products.Coverage;
import io.navrig.format.products.ProductWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * What an analysis centre would publish of a simulated sky: the true orbits and clocks with a small error, and the
 * satellites' biases. It holds nothing of the vehicle or the faults, and works out only what it is asked for.
 */
public final class SimulatedProducts implements Products {
    private static final double C = Signal.LIGHT_SPEED_MPS;

    private final Plan plan;
    /** How much later than it was simulated the drive is played. */
    private final long movedNs;

    private final Map<Satellite, Optional<Sender>> senders = new HashMap<>();

    /**
     * @param ephemerides asked by no one else
     * @param draws empty for a sky that is free of errors
     */
    record Plan(
            EphemerisSource ephemerides,
            Set<Band> bands,
            Coverage drive,
            Set<Effect> effects,
            Optional<SkyDraws> draws) {}

    /** @param errorM what the clock must take off the broadcast range, to be right but for its own error */
    private record Sender(TrueOrbit orbit, ToDoubleFunction<GpsTime> errorM, double groupDelayS) {}

    SimulatedProducts(Plan plan, long movedNs) {
        this.plan = plan;
        this.movedNs = movedNs;
    }

    /** For the same sky at another time. Empty if the measurements depend on the Sun and the Moon, which do not move with it. */
    public Optional<Products> movedBy(long nanos) {
        return effects().contains(Effect.TIDES)
                ? Optional.empty()
                : Optional.of(new SimulatedProducts(plan, movedNs + nanos));
    }

    /** Writes orbits, clocks and biases into a folder that exists. */
    public void write(Path folder) throws IOException {
        Map<Satellite, List<Signal>> signals = new TreeMap<>();
        for (Satellite satellite : plan.ephemerides().satellites()) {
            bands(satellite)
                    .forEach(band -> signals.computeIfAbsent(satellite, _ -> new ArrayList<>())
                            .add(band.signal()));
        }
        Coverage drive = new Coverage(
                plan.drive().first().plusNanos(movedNs), plan.drive().last().plusNanos(movedNs));
        new ProductWriter(this, signals, drive).write(folder);
    }

    @Override
    public Optional<Orbit> orbit(Satellite satellite, GpsTime time) {
        return ask(satellite, time, (_, arc) -> {
            Ephemeris.State state = arc.stateAt(simulated(time));
            return new Orbit(state.positionEcefM(), state.velocityEcefMps(), 0);
        });
    }

    @Override
    public Optional<Clock> clock(Satellite satellite, GpsTime time) {
        GpsTime then = simulated(time);
        return ask(satellite, time, (sender, arc) -> {
            Ephemeris.State state = arc.stateAt(then);
            double relativityS = -2 * state.positionEcefM().dot(state.velocityEcefMps()) / (C * C);
            double errorM = sender.errorM().applyAsDouble(then);
            double errorMps = sender.errorM().applyAsDouble(then.plusSeconds(1)) - errorM;
            return new Clock(
                    state.clockBiasS() + sender.groupDelayS() - relativityS - errorM / C,
                    state.clockDrift() - errorMps / C,
                    0,
                    0,
                    0);
        });
    }

    @Override
    public OptionalDouble codeBiasM(Satellite satellite, Signal signal, GpsTime time) {
        return biasM(
                satellite,
                signal,
                time,
                (band, arc) -> (band.dispersion() - 1) * arc.ephemeris().get(band.groupDelay()));
    }

    @Override
    public OptionalDouble phaseBiasM(Satellite satellite, Signal signal, GpsTime time) {
        return biasM(satellite, signal, time, (_, _) -> 0);
    }

    @Override
    public Set<Effect> effects() {
        return plan.effects();
    }

    /** Every signal has the first frequency's group delay, which precise clocks leave out. */
    private OptionalDouble biasM(
            Satellite satellite, Signal signal, GpsTime time, ToDoubleBiFunction<Band, TrueOrbit.Arc> moreS) {
        return bands(satellite)
                .filter(band -> band.signal().code().equals(signal.code()))
                .flatMap(band ->
                        ask(satellite, time, (sender, arc) -> sender.groupDelayS() + moreS.applyAsDouble(band, arc))
                                .stream())
                .mapToDouble(seconds -> C * seconds)
                .findFirst();
    }

    private synchronized <T> Optional<T> ask(
            Satellite satellite, GpsTime time, BiFunction<Sender, TrueOrbit.Arc, T> answer) {
        GpsTime then = simulated(time);
        if (Math.max(
                        plan.drive().first().secondsSince(then),
                        then.secondsSince(plan.drive().last()))
                > ProductWriter.MAX_MARGIN_S) {
            return Optional.empty();
        }
        return senders.computeIfAbsent(satellite, this::sender)
                .flatMap(sender -> sender.orbit().arcAt(then).map(arc -> answer.apply(sender, arc)));
    }

    private Optional<Sender> sender(Satellite satellite) {
        if (bands(satellite).findAny().isEmpty()
                || !plan.ephemerides().satellites().contains(satellite)) {
            return Optional.empty();
        }
        TrueOrbit orbit =
                new TrueOrbit(satellite, plan.ephemerides(), plan.drive().first());
        List<OrbitError> errors = plan.draws()
                .map(draws -> List.of(draws.broadcastError(satellite), draws.productError(satellite)))
                .orElse(List.of());
        return Optional.of(new Sender(
                orbit,
                time -> errors.stream()
                        .mapToDouble(error -> error.metresAt(time))
                        .sum(),
                orbit.arcAt(plan.drive().first())
                        .map(arc -> arc.ephemeris().get(EphemerisTerm.GROUP_DELAY_S))
                        .orElse(0.0)));
    }

    private Stream<Band> bands(Satellite satellite) {
        return plan.bands().stream().filter(band -> band.system() == satellite.constellation());
    }

    private GpsTime simulated(GpsTime time) {
        return time.plusNanos(-movedNs);
    }
}
