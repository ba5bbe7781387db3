/** A drive: samples in order of time, and the trajectory that they came from. */
@NullMarked
package io.navrig.drive;

import org.jspecify.annotations.NullMarked;
