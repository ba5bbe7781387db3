/** Road centre lines, and fuzzy matching to them. */
@NullMarked
package io.navrig.core.road;

import org.jspecify.annotations.NullMarked;
