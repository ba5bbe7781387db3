package io.navrig.protocol;

import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.PositionReport;
import io.navrig.format.imu.ImuDecoder;
import io.navrig.format.imu.ImuStream;
import io.navrig.format.imu.Mounting;
import io.navrig.format.imu.XsensDecoder;
import io.navrig.format.imu.XsensEncoder;
import io.navrig.input.Setting;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** What a serial link to or from an IMU can carry, by name. Each is made from the link's settings. */
final class ImuProtocols {
    /** The keys of a link that each of these formats reads. */
    static final Map<String, List<String>> KEYS =
            Map.of("send: xsens", List.of("axes"), "receive: xsens", List.of("axes"));

    static final Map<String, Function<Setting, Stimulus>> SENT = Map.of(
            "imu", _ -> new Sent(true, () -> new ImuStream()::encode, ImuStream.Decoder::new),
            "xsens",
                    link -> {
                        Mounting mounting = mounting(link);
                        return new Sent(
                                false, () -> new XsensEncoder(mounting)::encode, () -> new XsensDecoder(mounting));
                    });
    static final Map<String, Function<Setting, Response>> RECEIVED = Map.of(
            "imu", _ -> new Received(ImuStream.Decoder::new),
            "xsens",
                    link -> {
                        Mounting mounting = mounting(link);
                        return new Received(() -> new XsensDecoder(mounting));
                    });

    private ImuProtocols() {}

    private static Mounting mounting(Setting link) {
        return Mounting.read(link.get("axes", "forward-left-up"));
    }

    private record Sent(
            boolean stampsImu, Supplier<Function<ImuSample, byte[]>> encoders, Supplier<ImuDecoder> decoders)
            implements Stimulus {
        @Override
        public Encoder encoder(Consumer<String> notices) {
            Function<ImuSample, byte[]> packets = encoders.get();
            return sample -> sample instanceof ImuSample imu ? List.of(packets.apply(imu)) : List.of();
        }

        @Override
        public Decoder decoder() {
            ImuDecoder packets = decoders.get();
            return (bytes, now, samples) -> packets.accept(bytes, now, samples::accept);
        }
    }

    private record Received(Supplier<ImuDecoder> decoders) implements Response {
        @Override
        public Parser parser(BiConsumer<PositionReport, GpsTime> reports, Consumer<Sample> samples) {
            ImuDecoder packets = decoders.get();
            return new Parser() {
                @Override
                public void accept(byte[] bytes, GpsTime now) {
                    packets.accept(bytes, now, samples::accept);
                }

                @Override
                public Losses finish() {
                    packets.finish(samples::accept);
                    return new Losses(packets.damaged(), packets.senseless());
                }
            };
        }

        @Override
        public boolean carriesPositions() {
            return false;
        }
    }
}
