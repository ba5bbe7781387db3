package io.navrig.protocol;

import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.Sample;
import io.navrig.format.nmea.NmeaEncoder;
import io.navrig.format.nmea.NmeaFixes;
import io.navrig.format.rtcm.RtcmDecoder;
import io.navrig.format.rtcm.RtcmEncoder;
import io.navrig.format.ubx.EsfEncoder;
import io.navrig.format.ubx.EsfOdometer;
import io.navrig.format.ubx.RangeFrames;
import io.navrig.format.ubx.UbxDecoder;
import io.navrig.format.ubx.UbxEncoder;
import io.navrig.format.ubx.WheelTicks;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** What a link to or from a receiver can carry, by name. Each is made from the link's settings. */
final class GnssProtocols {
    /** The keys of a link that each of these formats reads. */
    static final Map<String, List<String>> KEYS = Map.of(
            "send: nmea",
            List.of("talker"),
            "send: ubx-esf",
            List.of("odometer", "odometer_rate", "tick_length", "tick_count_max"),
            "receive: ubx",
            List.of("tick_length", "tick_count_max"));

    static final Map<String, Function<Setting, Stimulus>> SENT = Map.of(
            "rtcm3",
            _ -> new Sent(true, false, notices -> new RtcmEncoder(notices)::encode, () -> new RtcmDecoder()::accept),
            "ubx",
            _ -> new Sent(true, false, notices -> new UbxEncoder(notices)::encode, () -> UbxDecoder.ofGnss()::accept),
            "ranges",
            _ -> ranges(),
            "ubx-esf",
            GnssProtocols::esf,
            "nmea",
            GnssProtocols::nmea);
    static final Map<String, Function<Setting, Response>> RECEIVED = Map.of(
            "nmea", _ -> new GnssResponses.Nmea(),
            "ubx", link -> new GnssResponses.Ubx(link.find("tick_length").map(_ -> ticks(link))),
            "rtcm3", _ -> new GnssResponses.Rtcm3());

    private GnssProtocols() {}

    private static Stimulus nmea(Setting link) {
        String talker = link.get("talker", "GP").choice("talker", Map.of("GP", "GP", "GN", "GN"));
        return new Sent(
                false,
                true,
                _ -> sample -> sample instanceof FixSample fix
                        ? Optional.of(NmeaEncoder.epoch(fix, talker))
                        : Optional.empty(),
                () -> new NmeaFixes()::accept);
    }

    private static Stimulus ranges() {
        return new Sent(true, false, notices -> sample -> RangeFrames.encode(sample, notices), () -> {
            RangeFrames frames = new RangeFrames();
            return (bytes, _, samples) -> frames.accept(bytes, samples);
        });
    }

    private static Stimulus esf(Setting link) {
        EsfOdometer odometer = link.get("odometer", "rear-wheels").choice("odometer", EsfOdometer.class);
        Optional<WheelTicks> ticks = odometer == EsfOdometer.SPEED ? Optional.empty() : Optional.of(ticks(link));
        double periodS = link.find("odometer_rate")
                .map(rate -> 1 / rate.quantity(Dimension.FREQUENCY, "2Hz", "1000Hz"))
                .orElse(0.0);
        return new Sent(
                false,
                false,
                notices -> new EsfEncoder(odometer, ticks, periodS, notices)::encode,
                () -> UbxDecoder.ofSensors(ticks)::accept);
    }

    private static WheelTicks ticks(Setting link) {
        return new WheelTicks(link.get("tick_length").quantity(Dimension.LENGTH, "0.1mm", "5m"), (int)
                link.get("tick_count_max", String.valueOf(WheelTicks.MAX_COUNT)).integer(15, WheelTicks.MAX_COUNT));
    }

    /** A format that makes one write of a sample, or none. */
    private record Sent(
            boolean carriesGnss,
            boolean carriesFixes,
            Function<Consumer<String>, Function<Sample, Optional<byte[]>>> encoders,
            Supplier<Decoder> decoders)
            implements Stimulus {
        @Override
        public Encoder encoder(Consumer<String> notices) {
            Function<Sample, Optional<byte[]>> encoder = encoders.apply(notices);
            return sample -> encoder.apply(sample).stream().toList();
        }

        @Override
        public Decoder decoder() {
            return decoders.get();
        }
    }
}
