/** Faults on what is written to a link, after it has been encoded. */
@NullMarked
package io.navrig.wire;

import org.jspecify.annotations.NullMarked;
