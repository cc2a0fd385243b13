/** Lets a servlet container find an app. Not API: anything here may change in any release. */
@NullMarked
package dev.dewar.internal.servlet;

import org.jspecify.annotations.NullMarked;
