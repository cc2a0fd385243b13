/** Uploaded files, in a folder or on S3. */
@NullMarked
package dev.dewar.storage;

import org.jspecify.annotations.NullMarked;
