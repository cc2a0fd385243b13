/** How URLs, hosts, headers and media types are spelled. Not API. */
@NullMarked
package dev.dewar.toolkit.internal.syntax;

import org.jspecify.annotations.NullMarked;
