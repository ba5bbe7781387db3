package io.navrig.fault;

import static io.navrig.core.gnss.EphemerisTerm.CLOCK_BIAS_S;
import static io.navrig.core.gnss.EphemerisTerm.CLOCK_ISSUE;
import static io.navrig.core.gnss.EphemerisTerm.HEALTH;
import static io.navrig.core.gnss.EphemerisTerm.MEAN_ANOMALY_RAD;
import static io.navrig.core.gnss.EphemerisTerm.ORBIT_ISSUE;
import static io.navrig.core.gnss.EphemerisTerm.PERIGEE_RAD;
import static io.navrig.core.gnss.EphemerisTerm.SQRT_SEMI_MAJOR_AXIS;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.EphemerisTerm;
import io.navrig.core.gnss.GlonassEphemeris;
import io.navrig.core.gnss.KeplerEphemeris;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Satellites broadcast a wrong orbit or clock, or call themselves unhealthy, while their signals stay true. A receiver
 * passes over an issue of data that it holds already, so both the bad one and the sound one after it are new issues.
 */
final class BadEphemerisFault implements Fault {
    /** Far enough from the issues that come next, in the smallest field that holds one. */
    private static final int ISSUE_STEP = 11;
    /** Of the clock bias of all systems but Galileo, whose field is wider. */
    private static final double CLOCK_FIELD_S = 0x1p-10;
    /** Out of service on E1 and E5b. */
    private static final int GALILEO_UNHEALTHY = 0b010_000_010;

    private static final long FRAME_NS = 30_000_000_000L;
    /** The first three subframes. */
    private static final long EPHEMERIS_NS = 18_000_000_000L;

    private final Aim aim;
    private final double clockS;
    private final double alongM;
    private final double radialM;
    private final boolean unhealthy;

    BadEphemerisFault(Setting setting) {
        aim = Aim.named(
                setting.allow(FaultSpec.COMMON_KEYS, "satellites", "clock", "along_track", "radial", "unhealthy"));
        clockS = ClockError.rangeM(setting.get("clock", "0m"), "500us") / Signal.LIGHT_SPEED_MPS;
        alongM = setting.get("along_track", "0m").quantity(Dimension.LENGTH, "-1000km", "1000km");
        radialM = setting.get("radial", "0m").quantity(Dimension.LENGTH, "-100km", "100km");
        unhealthy = setting.get("unhealthy", "false").flag();
        // The clock's field counts in 14 cm.
        if (!unhealthy && Math.abs(clockS * Signal.LIGHT_SPEED_MPS) + Math.abs(alongM) + Math.abs(radialM) < 0.2) {
            throw setting.error(
                    "leaves the ephemeris sound; give 0.2m or more as 'clock', 'along_track' or 'radial', or 'unhealthy: true'");
        }
    }

    @Override
    public boolean removesSignals() {
        return unhealthy;
    }

    @Override
    public Effect begin(Sky sky, Dice dice) {
        return new Uploads(sky, new Targets(aim, sky, dice));
    }

    /** The errors are as given at the onset, and change from there as the wrong orbit runs. */
    private Ephemeris spoilt(Ephemeris sound, GpsTime onset) {
        double biasS = sound instanceof KeplerEphemeris kepler ? kepler.get(CLOCK_BIAS_S) : 0;
        if (clockS != 0
                && sound.satellite().constellation() != Constellation.GALILEO
                && Math.abs(biasS + clockS) >= CLOCK_FIELD_S) {
            throw aim.fault()
                    .get("clock")
                    .error("with the clock's own bias, this is more than " + sound.satellite()
                            + " can broadcast; try the other sign");
        }
        return switch (sound) {
            case KeplerEphemeris kepler -> spoilt(reissued(kepler, 1), onset);
            case GlonassEphemeris glonass -> spoilt(glonass, onset);
        };
    }

    private KeplerEphemeris spoilt(KeplerEphemeris sound, GpsTime onset) {
        Map<EphemerisTerm, Double> terms = new EnumMap<>(sound.terms());
        double radiusM = sound.stateAt(onset).positionEcefM().norm();
        terms.put(CLOCK_BIAS_S, sound.get(CLOCK_BIAS_S) + clockS);
        Orbits.turn(terms, PERIGEE_RAD, alongM / radiusM);
        terms.put(SQRT_SEMI_MAJOR_AXIS, sound.get(SQRT_SEMI_MAJOR_AXIS) * Math.sqrt(1 + radialM / radiusM));
        // A higher orbit is slower, and would be far behind by the onset.
        double slowerRadS = Orbits.meanMotionRadS(sound)
                - Orbits.meanMotionRadS(
                        new KeplerEphemeris(sound.satellite(), sound.orbitTime(), sound.clockTime(), terms));
        Orbits.turn(terms, MEAN_ANOMALY_RAD, slowerRadS * onset.secondsSince(sound.orbitTime()));
        if (unhealthy) {
            terms.put(
                    HEALTH,
                    switch (sound.satellite().constellation()) {
                        case GALILEO -> (double) GALILEO_UNHEALTHY;
                        case BEIDOU -> 1.0;
                        default -> 63.0;
                    });
        }
        return new KeplerEphemeris(sound.satellite(), sound.orbitTime(), sound.clockTime(), terms);
    }

    /** GLONASS has no issue numbers. The reference time tells its sets apart, so the bad one takes the next. */
    private GlonassEphemeris spoilt(GlonassEphemeris sound, GpsTime onset) {
        Ephemeris.State then = sound.stateAt(onset);
        Vec3 errorM = unit(then.positionEcefM())
                .times(radialM)
                .plus(unit(then.velocityEcefMps()).times(alongM));
        GlonassEphemeris atOnset = withState(
                sound,
                onset,
                new Ephemeris.State(
                        then.positionEcefM().plus(errorM),
                        then.velocityEcefMps(),
                        then.clockBiasS() + clockS,
                        then.clockDrift()));
        int stepS = GlonassEphemeris.TIME_STEP_S;
        GpsTime orbitTime = Orbits.roundedInUtc(
                sound.orbitTime().plusSeconds(onset.isBefore(sound.orbitTime()) ? -stepS : stepS),
                stepS * 1_000_000_000L);
        return withState(sound, orbitTime, atOnset.stateAt(orbitTime));
    }

    private GlonassEphemeris withState(GlonassEphemeris sound, GpsTime time, Ephemeris.State state) {
        return new GlonassEphemeris(
                sound.satellite(),
                time,
                sound.frameTime(),
                sound.channel(),
                sound.isHealthy() && !unhealthy,
                state,
                sound.lunisolarEcefMps2());
    }

    private static Vec3 unit(Vec3 vector) {
        return vector.times(1 / vector.norm());
    }

    /** As after an upload, the reference times move back by their smallest step, since some receivers go by those. */
    private static KeplerEphemeris reissued(KeplerEphemeris old, int uploads) {
        Constellation system = old.satellite().constellation();
        double byS = (double) -uploads * Orbits.timeStepS(system);
        KeplerEphemeris moved = Orbits.referredTo(
                old, old.orbitTime().plusSeconds(byS), old.clockTime().plusSeconds(byS));
        int issues = system == Constellation.GALILEO ? 1024 : system == Constellation.BEIDOU ? 32 : 256;
        Map<EphemerisTerm, Double> terms = new EnumMap<>(moved.terms());
        for (EphemerisTerm issue : List.of(ORBIT_ISSUE, CLOCK_ISSUE)) {
            long number = (long) old.get(issue);
            terms.put(issue, (double) (number - number % issues + (number + (long) uploads * ISSUE_STEP) % issues));
        }
        return new KeplerEphemeris(moved.satellite(), moved.orbitTime(), moved.clockTime(), terms);
    }

    private final class Uploads implements Effect {
        private final Sky sky;
        private final Targets targets;
        private @Nullable GpsTime onset;
        private @Nullable GpsTime end;

        Uploads(Sky sky, Targets targets) {
            this.sky = sky;
            this.targets = targets;
        }

        @Override
        public List<Sample> apply(Sample sample, double sinceOnsetS) {
            if (sample instanceof GnssEpoch epoch) {
                targets.meet(epoch);
                onset = onset == null ? epoch.time() : onset;
            }
            GpsTime since = onset;
            return since == null ? List.of(sample) : upload(sample, since, sound -> spoilt(sound, since));
        }

        @Override
        public boolean lingers() {
            return onset != null;
        }

        /** Repeats of the sound set keep its new issue, since a number must not come back within hours. */
        @Override
        public List<Sample> afterEnd(Sample sample, double sinceOnsetS) {
            end = end == null && sample instanceof GnssEpoch ? sample.time() : end;
            return upload(sample, end, sound -> sound instanceof KeplerEphemeris kepler ? reissued(kepler, 2) : sound);
        }

        /** Changes each ephemeris that passes, and sends them all ahead of the epoch at the given time. */
        private List<Sample> upload(Sample sample, @Nullable GpsTime at, UnaryOperator<Ephemeris> change) {
            if (sample instanceof EphemerisUpdate update
                    && targets.includes(update.ephemeris().satellite())) {
                return List.of(new EphemerisUpdate(update.time(), change.apply(update.ephemeris())));
            }
            if (!(sample instanceof GnssEpoch) || !sample.time().equals(at)) {
                return List.of(sample);
            }
            List<Sample> samples = new ArrayList<>();
            sky.broadcast().stream()
                    .filter(held -> targets.includes(held.satellite()) && held.covers(sample.time()))
                    .forEach(held -> samples.add(new EphemerisUpdate(sample.time(), change.apply(held))));
            samples.add(sample);
            return samples;
        }

        @Override
        public boolean bearsOn(Sample sample) {
            return onset != null
                    && switch (sample) {
                        case GnssEpoch epoch ->
                            epoch.observations().stream().anyMatch(each -> targets.includes(each.satellite()));
                        case AntennaEpoch antenna ->
                            isRead(antenna.time())
                                    && antenna.rays().stream().anyMatch(ray -> targets.includes(ray.satellite()));
                        default -> false;
                    };
        }

        /** Whether a receiver can have read the bad set from the signal: it goes on the air with the next frame. */
        private boolean isRead(GpsTime time) {
            return onset != null
                    && time.nanosSinceGpsEpoch()
                            >= Math.ceilDiv(onset.nanosSinceGpsEpoch(), FRAME_NS) * FRAME_NS + EPHEMERIS_NS;
        }

        @Override
        public List<Satellite> satellites() {
            return targets.satellites();
        }

        @Override
        public void confirm() {
            targets.confirm();
        }
    }
}
