package io.navrig.format.nmea;

import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.format.gnss.Framer;
import io.navrig.format.gnss.Piece;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads back {@link NmeaEncoder#epoch}, in chunks of any size. A fix is whole with its GGA, which follows its RMC and GST. */
public final class NmeaFixes {
    private final Framer framer = Framer.ofLink();
    private Optional<NmeaStatement> rmc = Optional.empty();
    private Optional<NmeaRemark> gst = Optional.empty();

    public void accept(byte[] bytes, GpsTime now, Consumer<Sample> samples) {
        framer.accept(bytes, piece -> {
            if (piece.kind() == Piece.Kind.SENTENCE) {
                List<String> fields = piece.fields();
                switch (NmeaSentences.type(fields)) {
                    case "RMC" -> rmc = parse(fields);
                    case "GST" -> gst = remark(fields);
                    case "GGA" -> parse(fields).ifPresent(gga -> samples.accept(fix(gga, now)));
                    default -> {}
                }
            }
        });
    }

    private FixSample fix(NmeaStatement gga, GpsTime now) {
        long nanoOfDay = gga.nanoOfDay().orElseThrow();
        Optional<NmeaStatement> own = rmc.filter(other -> other.nanoOfDay().equals(gga.nanoOfDay()));
        LocalDate day = own.flatMap(NmeaStatement::date).orElseGet(() -> NmeaStatement.nearestDay(nanoOfDay, now));
        return new FixSample(
                new UtcTime(day, nanoOfDay).toGps(),
                gga.part().position(),
                own.flatMap(other -> other.part().velocityEnuMps()),
                gst.filter(other -> other.nanoOfDay().equals(gga.nanoOfDay()))
                        .flatMap(other -> other.particulars().covariance()));
    }

    private static Optional<NmeaRemark> remark(List<String> fields) {
        try {
            return NmeaRemark.parse(fields);
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static Optional<NmeaStatement> parse(List<String> fields) {
        try {
            return NmeaStatement.parse(fields)
                    .filter(statement -> statement.nanoOfDay().isPresent());
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
