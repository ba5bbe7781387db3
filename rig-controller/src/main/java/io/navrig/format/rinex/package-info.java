/** RINEX 2, 3 and 4. Observations are streamed, which the available libraries do not do. */
@NullMarked
package io.navrig.format.rinex;

import org.jspecify.annotations.NullMarked;
