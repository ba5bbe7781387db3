/** Trajectories: CSV, RTKLIB solution files and GPX. */
@NullMarked
package io.navrig.format.track;

import org.jspecify.annotations.NullMarked;
