/** RTCM 3: MSM7 observations and Keplerian ephemerides. */
@NullMarked
package io.navrig.format.rtcm;

import org.jspecify.annotations.NullMarked;
