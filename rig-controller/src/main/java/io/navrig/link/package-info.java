/** The wires to a device: serial ports, and pseudo-terminal cables for a device that is a program. */
@NullMarked
package io.navrig.link;

import org.jspecify.annotations.NullMarked;
