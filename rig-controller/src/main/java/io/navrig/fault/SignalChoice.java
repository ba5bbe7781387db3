package io.navrig.fault;

import io.navrig.core.gnss.Signal;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Which of a satellite's signals a fault acts on.
 *
 * @param names bands and RINEX codes; none stands for all
 */
record SignalChoice(List<String> names) {
    static final SignalChoice ALL = new SignalChoice(List.of());

    private static final Pattern CODE = Pattern.compile("[1-9][A-Z]");
    /** Each band takes in the signals of other systems that share an antenna's filter, and so a jammer, with it. */
    private static final Map<String, List<Double>> BANDS_MHZ = Map.of(
            "L1", List.of(1550.0, 1620.0),
            "L2", List.of(1215.0, 1260.0),
            "L5", List.of(1160.0, 1215.0),
            "L6", List.of(1260.0, 1300.0));

    static SignalChoice read(Setting setting) {
        List<Setting> items = setting.items();
        if (items.isEmpty()) {
            throw setting.error("names no signal; write 'all', a band such as L1, or a list such as [L5, 2W]");
        }
        if (items.size() == 1 && "all".equals(items.getFirst().text())) {
            return ALL;
        }
        return new SignalChoice(
                items.stream().map(SignalChoice::name).distinct().toList());
    }

    boolean includes(Signal signal) {
        return names.isEmpty() || names.stream().anyMatch(name -> matches(name, signal));
    }

    static boolean matches(String name, Signal signal) {
        List<Double> bandMhz = BANDS_MHZ.get(name);
        double frequencyMhz = signal.frequencyHz() / 1e6;
        return bandMhz == null
                ? name.equals(signal.code())
                : frequencyMhz >= bandMhz.getFirst() && frequencyMhz < bandMhz.getLast();
    }

    private static String name(Setting item) {
        String name = item.text().toUpperCase(Locale.ROOT);
        if (!BANDS_MHZ.containsKey(name) && !CODE.matcher(name).matches()) {
            throw item.error(
                    Wording.quote(item.text()) + " is neither a band nor a RINEX code such as 1C or 5Q; the bands are"
                            + " L1 (with E1, B1 and G1), L2 (with G2), L5 (with E5a, E5b and B2) and L6 (with E6 and B3)");
        }
        return name;
    }
}
