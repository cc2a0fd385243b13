/** Types for JSON bodies. */
@NullMarked
package dev.dewar.toolkit.json;

import org.jspecify.annotations.NullMarked;
