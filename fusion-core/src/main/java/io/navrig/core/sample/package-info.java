/** The typed samples that make up a drive. */
@NullMarked
package io.navrig.core.sample;

import org.jspecify.annotations.NullMarked;
