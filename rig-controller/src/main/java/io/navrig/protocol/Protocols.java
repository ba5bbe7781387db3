package io.navrig.protocol;

import io.navrig.core.time.GpsTime;
import io.navrig.format.PositionReport;
import io.navrig.format.nmea.NmeaDecoder;
import io.navrig.format.rtcm.RtcmDecoder;
import io.navrig.format.rtcm.RtcmEncoder;
import io.navrig.input.Setting;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** The formats that a rig file can name under {@code send} and {@code receive}. */
public final class Protocols {
    private static final Map<String, Function<Setting, Stimulus>> SENT =
            Map.of("rtcm3", _ -> new Rtcm3(), "frames", VehicleFrames::read);
    private static final Map<String, Response> RECEIVED = Map.of("nmea", new Nmea(), "raw", new Raw());

    private Protocols() {}

    public static Optional<Stimulus> sentOn(Setting link) {
        return link.find("send").map(name -> name.choice("format to send", SENT).apply(link));
    }

    public static Optional<Response> receivedOn(Setting link) {
        return link.find("receive").map(name -> name.choice("format to receive", RECEIVED));
    }

    private static final class Rtcm3 implements Stimulus {
        @Override
        public Encoder encoder(Consumer<String> notices) {
            RtcmEncoder rtcm = new RtcmEncoder(notices);
            return sample -> rtcm.encode(sample).stream().toList();
        }

        @Override
        public Decoder decoder() {
            return new RtcmDecoder()::accept;
        }

        @Override
        public boolean carriesGnss() {
            return true;
        }
    }

    private static final class Nmea implements Response {
        @Override
        public Parser parser(BiConsumer<PositionReport, GpsTime> reports) {
            NmeaDecoder nmea = new NmeaDecoder(reports);
            return new Parser() {
                @Override
                public void accept(byte[] bytes, GpsTime now) {
                    nmea.accept(bytes, now);
                }

                @Override
                public Losses finish() {
                    nmea.finish();
                    return new Losses(nmea.damaged(), nmea.senseless());
                }
            };
        }
    }

    /** Journalled and not interpreted, as for a debug console. */
    private static final class Raw implements Response {
        @Override
        public Parser parser(BiConsumer<PositionReport, GpsTime> reports) {
            return new Parser() {};
        }

        @Override
        public boolean carriesPositions() {
            return false;
        }
    }
}
