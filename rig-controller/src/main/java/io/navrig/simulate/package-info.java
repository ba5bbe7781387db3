/** Simulated drives: a vehicle on a route, a GPS constellation, and the sensors' errors. */
@NullMarked
package io.navrig.simulate;

import org.jspecify.annotations.NullMarked;
