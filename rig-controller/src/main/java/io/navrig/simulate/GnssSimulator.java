package io.navrig.simulate;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.EphemerisSource;
import io.navrig.core.gnss.Klobuchar;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.precise.Effect;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.time.GpsTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What reaches the vehicle's antenna from each satellite, and what a receiver measures of it. */
final class GnssSimulator {
    private static final double HORIZON_RAD = Math.toRadians(5);
    /** The antenna's gain falls by this from the zenith to the horizon. */
    private static final double ROLL_OFF_DB = 12;
    /** Keeps the scattering finite at the horizon. */
    private static final double LEAST_SINE = 0.05;

    private final Plan plan;
    private final Street street;
    private final ReceiverClock clock;
    private final List<Feed> all = new ArrayList<>();
    private List<Feed> up = List.of();
    private List<Satellite> upSatellites = List.of();
    private long epochs;

    /**
     * What the scenario asks for.
     *
     * @param receiverSeed changes the receiver's noise, clock and ambiguities, and leaves the sky as it is
     */
    record Plan(
            Set<Band> bands,
            Environment environment,
            double maskRad,
            double zenithCn0DbHz,
            boolean ionosphere,
            Atmosphere.Layers troposphere,
            double intervalS,
            long receiverSeed,
            boolean smallEffects) {
        /** What the measurements are subject to. */
        Set<Effect> effects(boolean errorFree) {
            Set<Effect> effects = smallEffects
                    ? EnumSet.of(Effect.TIDES, Effect.WIND_UP, Effect.SHAPIRO, Effect.NIELL_MAPPING)
                    : EnumSet.noneOf(Effect.class);
            effects.addAll(
                    switch (troposphere) {
                        case OFF -> Set.of();
                        case FLAT -> Set.of(Effect.TROPOSPHERE);
                        case CURVED -> Set.of(Effect.TROPOSPHERE, Effect.CURVED_LAYERS);
                        case AUTO ->
                            errorFree && !smallEffects
                                    ? Set.of(Effect.TROPOSPHERE)
                                    : Set.of(Effect.TROPOSPHERE, Effect.CURVED_LAYERS);
                    });
            return Collections.unmodifiableSet(effects);
        }
    }

    private record Feed(Downlink downlink, List<Channel> channels) {}

    GnssSimulator(
            Plan plan,
            EphemerisSource ephemerides,
            Klobuchar ionosphere,
            boolean errorFree,
            SkyDraws draws,
            GpsTime start) {
        this.plan = plan;
        Atmosphere atmosphere = new Atmosphere(
                ionosphere, plan.ionosphere() ? errorFree ? 1 : draws.ionosphereScale() : 0, plan.effects(errorFree));
        street = new Street(plan.environment(), draws.streetSeed(), !errorFree);
        long receiverSeed = new SplittableRandom(draws.receiverSeed() + plan.receiverSeed()).nextLong();
        clock = new ReceiverClock(new SplittableRandom(receiverSeed), errorFree);
        for (Satellite satellite : ephemerides.satellites()) {
            long name = SkyDraws.name(satellite);
            List<Channel> channels = plan.bands().stream()
                    .filter(band -> band.system() == satellite.constellation())
                    .map(band -> new Channel(
                            satellite,
                            band,
                            plan.intervalS(),
                            errorFree,
                            new SplittableRandom(
                                    receiverSeed + (name << 32) + band.label().hashCode())))
                    .toList();
            if (!channels.isEmpty()) {
                Optional<OrbitError> error =
                        errorFree ? Optional.empty() : Optional.of(draws.broadcastError(satellite));
                all.add(new Feed(
                        new Downlink(new TrueOrbit(satellite, ephemerides, start), atmosphere, plan.maskRad(), error),
                        channels));
            }
        }
    }

    /** Prepares the second that starts at the time. It must be called for each second in turn. */
    void advance(GpsTime time, Antenna antenna) {
        LocalFrame frame = new LocalFrame(antenna.position());
        Optional<SmallEffects> small =
                plan.smallEffects() ? Optional.of(SmallEffects.at(frame, time)) : Optional.empty();
        Downlink.Site here = new Downlink.Site(time, frame, small);
        Downlink.Site next = new Downlink.Site(
                time.plusSeconds(1), new LocalFrame(frame.positionAt(antenna.velocityEnuMps())), small);
        all.forEach(feed -> feed.downlink().advance(here, next));
        up = all.stream().filter(feed -> feed.downlink().isUp()).toList();
        upSatellites = up.stream().map(feed -> feed.downlink().satellite()).toList();
    }

    /** The whole cycles that each satellite's signals get when they are next locked. */
    Map<Satellite, List<Integer>> nextAmbiguities() {
        return all.stream()
                .collect(Collectors.toMap(
                        feed -> feed.downlink().satellite(),
                        feed -> feed.channels().stream()
                                .map(Channel::nextAmbiguityCycles)
                                .toList()));
    }

    /** Those above the mask during this second, hidden or not. */
    List<Satellite> satellitesUp() {
        return upSatellites;
    }

    /** How many satellites with a healthy ephemeris an open sky would show. */
    long aboveHorizon() {
        return all.stream()
                .filter(feed -> feed.downlink().elevationRad() >= HORIZON_RAD)
                .count();
    }

    /** The next epoch, which the receiver's own clock tags with this time. */
    GnssEpoch observe(GpsTime tag, DoubleFunction<Antenna> antennaAfter) {
        GpsTime time = tag.plusSeconds(-clock.biasM() / Signal.LIGHT_SPEED_MPS);
        double lateS = time.secondsSince(tag);
        List<Observation> observations = new ArrayList<>();
        look(time, seconds -> antennaAfter.apply(lateS + seconds), _ -> true, (feed, arrival) -> {
            for (Channel channel : feed.channels()) {
                channel.measure(arrival, feed.downlink(), clock).ifPresent(observations::add);
            }
        });
        clock.advance(plan.intervalS());
        epochs++;
        return new GnssEpoch(tag, observations);
    }

    /** GPS L1 C/A at a true time. Asking changes nothing. */
    AntennaEpoch rays(GpsTime time, DoubleFunction<Antenna> antennaAfter) {
        List<Ray> rays = new ArrayList<>();
        look(time, antennaAfter, Constellation.GPS::equals, (feed, arrival) -> {
            Downlink.Sight sight = arrival.sight();
            Ray direct = new Ray(
                    feed.downlink().satellite(),
                    sight.codeM() + sight.ionosphereM(),
                    sight.carrierM() - sight.ionosphereM(),
                    sight.rateMps() - sight.ionosphereRateMps(),
                    arrival.cn0DbHz());
            if (arrival.paths().direct()) {
                rays.add(direct);
            }
            Street.Echo echo = arrival.paths().echo();
            if (echo != null) {
                rays.add(direct.shifted(
                        echo.excessM(),
                        Channel.echoCarrierM(echo, Signal.L1_CA),
                        echo.excessRateMps(),
                        -echo.lossDb()));
            }
        });
        return new AntennaEpoch(time, rays, 0, List.of());
    }

    private void look(
            GpsTime time,
            DoubleFunction<Antenna> antennaAfter,
            Predicate<Constellation> wanted,
            BiConsumer<Feed, Channel.Arrival> found) {
        Antenna antenna = antennaAfter.apply(0);
        LocalFrame frame = new LocalFrame(antenna.position());
        Street.Pose pose = street.hasBuildings() ? Street.Pose.of(antennaAfter) : null;
        Environment environment = plan.environment();
        for (Feed feed : up) {
            if (wanted.test(feed.downlink().satellite().constellation())) {
                Downlink.Sight sight = feed.downlink().sight(time, frame, antenna.velocityEnuMps());
                double sine = sight.towardsEnu().z();
                found.accept(
                        feed,
                        new Channel.Arrival(
                                epochs,
                                sight,
                                pose == null
                                        ? Street.Paths.CLEAR
                                        : street.trace(pose, sight.towardsEnu(), sight.turningEnu()),
                                plan.zenithCn0DbHz() - ROLL_OFF_DB * (1 - sine) - environment.lossDb(),
                                environment.zenithMultipathM() / Math.sqrt(Math.max(LEAST_SINE, sine))));
            }
        }
    }
}
