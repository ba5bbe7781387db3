/** Simulated drives: a vehicle on a route, its sensors and their errors, and the sky above it. */
@NullMarked
package io.navrig.simulate;

import org.jspecify.annotations.NullMarked;
