/** What Dewar adds to Jackson, so that no value is lost or misread. Not API. */
@NullMarked
package dev.dewar.toolkit.internal.json;

import org.jspecify.annotations.NullMarked;
