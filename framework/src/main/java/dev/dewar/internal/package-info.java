/**
 * File formats and small tools of the framework. Not API: anything here may change in any release.
 */
@NullMarked
package dev.dewar.internal;

import org.jspecify.annotations.NullMarked;
