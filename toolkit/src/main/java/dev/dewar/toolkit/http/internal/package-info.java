/** What every server of a handler does alike. Not API: anything here may change in any release. */
@NullMarked
package dev.dewar.toolkit.http.internal;

import org.jspecify.annotations.NullMarked;
