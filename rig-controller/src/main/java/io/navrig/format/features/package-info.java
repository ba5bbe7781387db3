/** Stereo feature tracks on a link. */
@NullMarked
package io.navrig.format.features;

import org.jspecify.annotations.NullMarked;
