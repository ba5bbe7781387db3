package io.navrig.fault;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.Observation;

/** One signal of one satellite, as a receiver tracks it. */
record Channel(Satellite satellite, Signal signal) {
    static final double CA_CHIPS_PER_S = 1.023e6;

    static Channel of(Observation observation) {
        return new Channel(observation.satellite(), observation.signal());
    }

    /** For {@link Dice}: the same in every run, which a hash code need not be. */
    long key() {
        return ((satellite.constellation().letter() * 256L + satellite.number()) << 32)
                + signal.code().hashCode();
    }

    /** Of the ranging code, by the signal's RINEX name. */
    double chipsPerS() {
        char band = signal.code().charAt(0);
        char attribute = signal.code().charAt(1);
        double multiple = switch (satellite.constellation()) {
            case GLONASS -> band == '3' ? 10 : band > '3' ? 1 : (attribute == 'P' ? 5.11e6 : 0.511e6) / CA_CHIPS_PER_S;
            case BEIDOU -> band == '1' ? 1 : band == '2' || (band == '7' && "IQX".indexOf(attribute) >= 0) ? 2 : 10;
            case GPS, QZSS, GALILEO -> band == '6' ? 5 : band > '2' || "PWYD".indexOf(attribute) >= 0 ? 10 : 1;
        };
        return multiple * CA_CHIPS_PER_S;
    }

    /** Whether a subcarrier splits its spectrum in two, as on E1, L1C and B1C. */
    boolean isSplit() {
        return signal.code().charAt(0) == '1'
                && switch (satellite.constellation()) {
                    case GALILEO, BEIDOU -> true;
                    case GPS, QZSS -> "SLX".indexOf(signal.code().charAt(1)) >= 0;
                    case GLONASS -> false;
                };
    }
}
