package io.navrig.simulate;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.EchoTracking;
import io.navrig.core.gnss.EphemerisTerm;
import io.navrig.core.gnss.Signal;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The signals that can be simulated. */
enum Band {
    L1("L1", Constellation.GPS, "1C", 1, 0),
    L2("L2", Constellation.GPS, "2L", 1, -2),
    L5("L5", Constellation.GPS, "5Q", 10, 1),
    E1("E1", Constellation.GALILEO, "1C", 1, 0),
    E5B("E5b", Constellation.GALILEO, "7Q", 10, 1),
    E5A("E5a", Constellation.GALILEO, "5Q", 10, 1);

    private final String label;
    private final Constellation system;
    private final String code;
    private final int chipsPerCaChip;
    private final double gainDb;

    Band(String label, Constellation system, String code, int chipsPerCaChip, double gainDb) {
        this.label = label;
        this.system = system;
        this.code = code;
        this.chipsPerCaChip = chipsPerCaChip;
        this.gainDb = gainDb;
    }

    /** A list of labels, or one text with spaces or commas between them. */
    static Set<Band> read(Setting setting) {
        List<String> labels = Arrays.stream(values()).map(Band::label).toList();
        Set<Band> bands = EnumSet.noneOf(Band.class);
        for (Setting item : setting.items()) {
            for (String word : item.text().split("[\\s,]+", -1)) {
                bands.add(Arrays.stream(values())
                        .filter(band -> band.label.equalsIgnoreCase(word))
                        .findFirst()
                        .orElseThrow(() -> item.error(Wording.unknown("signal", word, labels))));
            }
        }
        if (bands.isEmpty()) {
            throw setting.error("names no signal; choose from " + Wording.list(labels));
        }
        for (Band band : bands) {
            Band first = band.system == Constellation.GPS ? L1 : E1;
            if (!bands.contains(first)) {
                throw setting.error(band.label + " needs " + first.label + " too, on which its satellites are placed");
            }
        }
        return bands;
    }

    String label() {
        return label;
    }

    Constellation system() {
        return system;
    }

    Signal signal() {
        return Signal.of(system, code).orElseThrow();
    }

    /** How many times the ionosphere and the group delay are those of the first frequency. */
    double dispersion() {
        return Math.pow(Signal.L1_CA.frequencyHz() / signal().frequencyHz(), 2);
    }

    double chipM() {
        return EchoTracking.CA_CHIP_M / chipsPerCaChip;
    }

    /** Against L1 C/A from the same direction. */
    double gainDb() {
        return gainDb;
    }

    /** The broadcast group delay that goes with this band and the first. L5's own is not in the legacy message. */
    EphemerisTerm groupDelay() {
        return this == E5A ? EphemerisTerm.OTHER_GROUP_DELAY_S : EphemerisTerm.GROUP_DELAY_S;
    }
}
