/** CAN frames, DBC signal databases and the SLCAN serial protocol. */
@NullMarked
package io.navrig.format.can;

import org.jspecify.annotations.NullMarked;
