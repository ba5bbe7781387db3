package io.navrig.fault;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.EchoTracking;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.Observation;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The direct signal plus one specular echo, whose phase turns against it. */
final class MultipathFault extends SignalFault {
    private static final double RATE_STEP_S = 1e-3;
    private static final Channel ON_AIR = new Channel(new Satellite(Constellation.GPS, 1), Signal.L1_CA);

    private final Function<Channel, Echo> echoes;
    private final double fadingHz;
    /** Empty for a random one. */
    private final OptionalDouble startPhaseRad;

    private record Echo(double delayM, double attenuationDb) {}

    MultipathFault(Setting setting) {
        super(Aim.named(setting.allow(Aim.KEYS, "preset", "delay", "attenuation", "fading", "phase")));
        boolean preset = "preset".equals(setting.exactlyOneOf("delay", "preset"));
        if (preset) {
            setting.find("attenuation").ifPresent(level -> {
                throw level.error("the preset sets the level of each signal's echo");
            });
            echoes = setting.get("preset")
                    .choice("preset", Map.<String, Function<Channel, Echo>>of("3gpp", MultipathFault::of3gpp));
        } else {
            // A later echo misses the correlators altogether.
            Echo echo = new Echo(
                    setting.get("delay").quantity(Dimension.LENGTH, "1mm", "350m"),
                    setting.get("attenuation", "6dB").quantity(Dimension.LEVEL, "1dB", "40dB"));
            echoes = _ -> echo;
        }
        fadingHz = setting.get("fading", "0.1Hz").quantity(Dimension.FREQUENCY, "0Hz", "10Hz");
        Setting phase = setting.get("phase", preset ? "random" : "0deg");
        startPhaseRad = "random".equals(phase.text())
                ? OptionalDouble.empty()
                : OptionalDouble.of(phase.quantity(Dimension.ANGLE, "-360deg", "360deg"));
    }

    /** TS 38.171, annex C.2. A signal that it does not list takes the echo of one with a like chip rate. */
    private static Echo of3gpp(Channel channel) {
        double multiple = channel.chipsPerS() / Channel.CA_CHIPS_PER_S;
        if (channel.isSplit()) {
            return new Echo(125, 4.5);
        }
        if (multiple < 1) {
            return new Echo(275, 12.5);
        }
        return multiple < 2 ? new Echo(150, 6) : multiple < 3 ? new Echo(75, 4.5) : new Echo(15, 6);
    }

    @Override
    Optional<Observation> change(Observation observation, Now now) {
        Channel channel = Channel.of(observation);
        double lagRad = lagRad(channel, now);
        EchoTracking tracked = track(channel, lagRad);
        double turnRad =
                track(channel, lagRad + 2 * Math.PI * fadingHz * RATE_STEP_S).phaseRad() - tracked.phaseRad();
        double metresPerRad = observation.signal().wavelengthM() / (2 * Math.PI);
        // The search for the peak stops within a micrometre, which an echo beyond the correlators must not show.
        boolean missed = echoes.apply(channel).delayM() * channel.chipsPerS() >= 1.25 * Signal.LIGHT_SPEED_MPS;
        return Optional.of(
                missed
                        ? observation
                        : observation.shifted(
                                tracked.codeM(),
                                tracked.phaseRad() * metresPerRad,
                                turnRad / RATE_STEP_S * metresPerRad,
                                20 * Math.log10(tracked.gain())));
    }

    @Override
    List<Ray> change(List<Ray> rays, Now now) {
        Echo echo = echoes.apply(ON_AIR);
        double wavelengthM = Signal.L1_CA.wavelengthM();
        double lagCycles = Math.rint(echo.delayM() / wavelengthM)
                + lagRad(new Channel(rays.getFirst().satellite(), Signal.L1_CA), now) / (2 * Math.PI);
        List<Ray> both = new ArrayList<>(rays);
        both.add(rays.getFirst()
                .shifted(echo.delayM(), lagCycles * wavelengthM, fadingHz * wavelengthM, -echo.attenuationDb()));
        return both;
    }

    /** At zero the echo is in phase, where the error is at its positive extreme. */
    private double lagRad(Channel channel, Now now) {
        return startPhaseRad.orElseGet(() -> now.dice().at(channel.key()).nextDouble(2 * Math.PI))
                + 2 * Math.PI * fadingHz * now.sinceOnsetS();
    }

    private EchoTracking track(Channel channel, double lagRad) {
        Echo echo = echoes.apply(channel);
        return EchoTracking.of(
                echo.delayM(),
                Math.pow(10, -echo.attenuationDb() / 20),
                lagRad,
                Signal.LIGHT_SPEED_MPS / channel.chipsPerS());
    }
}
