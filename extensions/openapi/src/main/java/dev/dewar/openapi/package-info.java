/** An OpenAPI document from an app's routes, its page, and validation of JSON bodies. */
@NullMarked
package dev.dewar.openapi;

import org.jspecify.annotations.NullMarked;
