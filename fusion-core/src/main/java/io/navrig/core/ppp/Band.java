package io.navrig.core.ppp;

import io.navrig.core.sample.Observation;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What is used of one frequency. The code and the phase may be of different signals, and the phase may be NaN. */
record Band(Observation code, Observation carrier) {
    /** Clocks refer to the P codes, and phases on the first band to the civil one. */
    private static final String CODE_ORDER = "WPYCQILXSDBZ";

    private static final String FIRST_CARRIER_ORDER = "CWPYQILXSDBZ";

    /** Of one satellite's observations. Those whose signals are named go first. */
    static Optional<Band> best(List<Observation> observations, char band, String code, String carrier) {
        List<Observation> on = observations.stream()
                .filter(each -> each.signal().code().charAt(0) == band)
                .toList();
        return on.stream()
                .filter(each -> each.pseudorangeM() > 0 && Double.isFinite(each.pseudorangeM()))
                .min(order(code, CODE_ORDER))
                .map(ranging -> new Band(
                        ranging,
                        on.stream()
                                .filter(each -> Double.isFinite(each.phaseCycles()))
                                .min(order(carrier, band == '1' ? FIRST_CARRIER_ORDER : CODE_ORDER))
                                .orElse(ranging)));
    }

    double frequencyHz() {
        return code.signal().frequencyHz();
    }

    double codeM() {
        return code.pseudorangeM();
    }

    double phaseM() {
        return carrier.phaseCycles() * carrier.signal().wavelengthM();
    }

    private static Comparator<Observation> order(String named, String attributes) {
        return Comparator.comparingInt(each -> {
            String code = each.signal().code();
            int rank = attributes.indexOf(code.charAt(code.length() - 1));
            return code.equals(named) ? -1 : Math.floorMod(rank, attributes.length() + 1);
        });
    }
}
