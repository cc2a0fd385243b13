/** Shared by Dewar's own modules. Not API: anything here may change in any release. */
@NullMarked
package dev.dewar.toolkit.internal;

import org.jspecify.annotations.NullMarked;
