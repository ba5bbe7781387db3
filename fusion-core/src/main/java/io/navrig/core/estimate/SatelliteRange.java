package io.navrig.core.estimate;

import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.sample.Observation;

/**
 * A primary-signal observation joined with its satellite's state at transmission.
 *
 * @param pseudorangeM free of the satellite's clock
 * @param rateMps free of the satellite's clock drift; NaN without Doppler
 */
record SatelliteRange(Observation observation, Ephemeris.State satellite, double pseudorangeM, double rateMps) {}
