/** What the toolkit, the framework, the servers and the test client pass each other. Not API. */
@NullMarked
package dev.dewar.toolkit.internal.bridge;

import org.jspecify.annotations.NullMarked;
