/** Requests, responses, typed headers and HTTP errors. */
@NullMarked
package dev.dewar.toolkit.http;

import org.jspecify.annotations.NullMarked;
