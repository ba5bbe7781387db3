package io.navrig.core.ppp;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.precise.Products;
import io.navrig.core.time.GpsTime;
import java.util.OptionalDouble;

/** A satellite's biases on a pair of bands. They are applied on both or on neither, since one alone may do harm. */
final class SatelliteBiases {
    private final Products products;
    private final GpsTime time;
    private final boolean knowsCodes;
    private final boolean knowsPhases;
    private final boolean sharesFrequencies;
    private final OptionalDouble wideLaneCycles;

    SatelliteBiases(Products products, Pair pair, GpsTime time) {
        this.products = products;
        this.time = time;
        knowsCodes = code(pair.first()).isPresent() && code(pair.second()).isPresent();
        knowsPhases = phase(pair.first()).isPresent() && phase(pair.second()).isPresent();
        sharesFrequencies = pair.satellite().constellation() != Constellation.GLONASS;
        wideLaneCycles = knowsPhases
                ? OptionalDouble.empty()
                : products.wideLaneBiasCycles(
                        pair.satellite(),
                        pair.first().code().signal(),
                        pair.second().code().signal(),
                        time);
    }

    boolean knowsCodes() {
        return knowsCodes;
    }

    boolean leavesIntegers() {
        return sharesFrequencies && knowsCodes && (knowsPhases || wideLaneCycles.isPresent());
    }

    /** The measurement without its bias. */
    double codeM(Band band) {
        return band.codeM() - (knowsCodes ? code(band).orElse(0) : 0);
    }

    double phaseM(Band band) {
        return band.phaseM() - (knowsPhases ? phase(band).orElse(0) : 0);
    }

    double wideLaneCycles() {
        return wideLaneCycles.orElse(0);
    }

    private OptionalDouble code(Band band) {
        return products.codeBiasM(band.code().satellite(), band.code().signal(), time);
    }

    private OptionalDouble phase(Band band) {
        return products.phaseBiasM(band.code().satellite(), band.carrier().signal(), time);
    }
}
