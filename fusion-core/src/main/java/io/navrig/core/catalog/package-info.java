/** The estimators, by name. */
@NullMarked
package io.navrig.core.catalog;

import org.jspecify.annotations.NullMarked;
