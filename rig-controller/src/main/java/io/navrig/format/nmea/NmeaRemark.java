package io.navrig.format.nmea;

import io.navrig.core.geo.LevelCovariance;
import io.navrig.format.Particulars;
import io.navrig.input.CsvColumns;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;

/**
 * What an HDT, THS, GST or lane sentence adds to a position.
 *
 * @param nanoOfDay UTC; empty for a heading, whose sentences have no time
 * @param combined whether it is of all constellations, where a receiver has a sentence for each as well
 */
record NmeaRemark(OptionalLong nanoOfDay, Particulars particulars, boolean combined) {
    /** Empty for a sentence of another type, or one that states nothing. Throws as {@link NmeaStatement#parse} does. */
    static Optional<NmeaRemark> parse(List<String> sentence) {
        NmeaFields fields = new NmeaFields(sentence);
        if (NmeaSentences.PROTECTION_LEVEL.equals(fields.text(0)) && "LN".equals(fields.text(1))) {
            NmeaFields.require(fields.text(3).matches("[AV]") && fields.time(2).isPresent());
            return Optional.of(new NmeaRemark(
                    fields.time(2), "V".equals(fields.text(3)) ? Particulars.AMBIGUOUS_LANE : Particulars.NONE, false));
        }
        return switch (NmeaSentences.type(sentence)) {
            case "HDT" -> heading(fields);
            // Autonomous or estimated. The other modes are manual, simulated and void.
            case "THS" -> fields.text(2).matches("[AE]") ? heading(fields) : Optional.empty();
            case "GST" ->
                covariance(fields)
                        .filter(_ -> fields.time(1).isPresent())
                        .map(stated -> new NmeaRemark(
                                fields.time(1),
                                Particulars.ofCovariance(stated),
                                fields.text(0).startsWith("GN")));
            default -> Optional.empty();
        };
    }

    private static Optional<NmeaRemark> heading(NmeaFields fields) {
        double degrees = stated(fields, 1);
        NmeaFields.require(!(Math.abs(degrees) > 360));
        return Optional.of(new NmeaRemark(OptionalLong.empty(), Particulars.ofHeading(Math.toRadians(degrees)), false));
    }

    /** The sigmas set the size and the ellipse only the slant, since some receivers scale theirs to 95%. */
    private static Optional<LevelCovariance> covariance(NmeaFields fields) {
        double majorM = stated(fields, 3);
        double minorM = stated(fields, 4);
        double bearingRad = Math.toRadians(stated(fields, 5));
        double northM = stated(fields, 6);
        double eastM = stated(fields, 7);
        NmeaFields.require(DoubleStream.of(majorM, minorM, northM, eastM).noneMatch(sigmaM -> sigmaM < 0));
        Optional<LevelCovariance> ellipse = Optional.of(LevelCovariance.ofEllipse(majorM, minorM, bearingRad))
                .filter(_ -> majorM > 0 && minorM > 0 && !Double.isNaN(bearingRad));
        if (Double.isNaN(northM + eastM)) {
            return ellipse;
        }
        double correlation = ellipse.map(LevelCovariance::correlation).orElse(0.0);
        return Optional.of(new LevelCovariance(eastM * eastM, northM * northM, correlation * eastM * northM));
    }

    private static double stated(NmeaFields fields, int index) {
        NmeaFields.require(CsvColumns.isNoValue(fields.text(index)) || !Double.isNaN(fields.number(index)));
        return fields.number(index);
    }
}
