/** Folders of stereo images with their calibration, and the tracks that are solved from them. */
@NullMarked
package io.navrig.format.stereo;

import org.jspecify.annotations.NullMarked;
