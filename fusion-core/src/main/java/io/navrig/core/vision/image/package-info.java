/** From stereo images to feature tracks. No other package of the core loads BoofCV. */
@NullMarked
package io.navrig.core.vision.image;

import org.jspecify.annotations.NullMarked;
