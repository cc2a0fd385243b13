/** Settings: their layers, their files, and the keys that the framework reads. Not API. */
@NullMarked
package dev.dewar.internal.config;

import org.jspecify.annotations.NullMarked;
