/** Devices that the rig runs itself: the reference receiver, and other people's programs. */
@NullMarked
package io.navrig.device;

import org.jspecify.annotations.NullMarked;
