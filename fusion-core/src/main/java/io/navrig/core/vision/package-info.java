/** Stereo visual odometry. */
@NullMarked
package io.navrig.core.vision;

import org.jspecify.annotations.NullMarked;
