/** A scenario's drive as files for other programs. */
@NullMarked
package io.navrig.export;

import org.jspecify.annotations.NullMarked;
