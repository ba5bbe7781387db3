package io.navrig.format.ranges;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Correction;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.PlacedRange;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.format.RsfRecords;
import io.navrig.input.TextFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The pseudorange and odometry records of smartLoc and libRSF. Older files have no column for the system. */
final class RsfRows implements RangeRows {
    private static final Set<String> RANGE_TYPES = Set.of("pseudorange3", "range3");
    private static final String ODOMETRY_TYPE = "odom3";
    private static final int COLUMNS = 11;
    private static final int SBAS = 2;
    private static final Map<Integer, Constellation> SYSTEMS = Map.of(
            1, Constellation.GPS,
            4, Constellation.GLONASS,
            8, Constellation.GALILEO,
            16, Constellation.QZSS,
            32, Constellation.BEIDOU);

    private final TextFile text;
    private final RsfRecords records;
    private final Set<Correction> corrected;
    private final Omissions omissions;

    RsfRows(TextFile text, Set<Correction> corrected, Omissions omissions) {
        this.corrected = corrected;
        this.text = text;
        this.omissions = omissions;
        records = new RsfRecords(text);
    }

    @Override
    public Optional<TimedRange> range(String line) {
        String type = records.type(line);
        if (!RANGE_TYPES.contains(type)) {
            if (!type.isEmpty() && !ODOMETRY_TYPE.equals(type)) {
                omissions.add(type + " records");
            }
            return Optional.empty();
        }
        RsfRecords.Fields fields = records.fields(line, COLUMNS - 1, COLUMNS);
        if (fields.isNan(3) || fields.isNan(5)) {
            omissions.add(RangeEpochs.UNMEASURED);
            return Optional.empty();
        }
        int last = fields.columns().size();
        return satellite(fields)
                .map(satellite -> new TimedRange(
                        fields.time(),
                        new PlacedRange(
                                satellite,
                                fields.vector(5, "a satellite coordinate"),
                                Vec3.ZERO,
                                fields.number(3, "the pseudorange"),
                                Double.NaN,
                                fields.isNan(last)
                                        ? Double.NaN
                                        : RangeRows.cn0DbHz(text, fields.number(last, "C/N0")))));
    }

    @Override
    public List<Sample> odometry(String line) {
        if (!ODOMETRY_TYPE.equals(records.type(line))) {
            return List.of();
        }
        RsfRecords.Fields fields = records.fields(line, 8, 14);
        double speedMps = fields.number(3, "the forward speed");
        return List.of(
                new WheelSpeeds(fields.time(), speedMps, speedMps, speedMps, speedMps),
                new YawRate(fields.time(), fields.number(8, "the yaw rate")));
    }

    @Override
    public boolean mayHaveOdometry() {
        return true;
    }

    @Override
    public boolean namesSystems() {
        return true;
    }

    @Override
    public Optional<Set<Correction>> corrected() {
        return Optional.of(corrected);
    }

    private Optional<Satellite> satellite(RsfRecords.Fields fields) {
        int id = RangeRows.wholeNumber(text, fields.number(8, "the satellite"), "the satellite");
        Constellation system;
        if (fields.columns().size() == COLUMNS) {
            int code = RangeRows.wholeNumber(text, fields.number(9, "the system"), "the system");
            if (code == SBAS) {
                omissions.add("SBAS ranges");
                return Optional.empty();
            }
            system = SYSTEMS.get(code);
            if (system == null) {
                throw text.error("the system is " + code + ", not one of 1, 2, 4, 8, 16 and 32");
            }
        } else if (id <= 32 || id / 100 == 6) {
            system = id <= 32 ? Constellation.GPS : Constellation.GLONASS;
        } else {
            omissions.add("ranges of satellites whose number does not tell their system");
            return Optional.empty();
        }
        // smartLoc adds 300 to a GLONASS slot, and its older files add 600.
        return Optional.of(new Satellite(system, system == Constellation.GLONASS && id > 300 ? id % 100 : id));
    }
}
