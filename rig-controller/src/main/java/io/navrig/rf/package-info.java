/** GPS L1 C/A as baseband samples. */
@NullMarked
package io.navrig.rf;

import org.jspecify.annotations.NullMarked;
