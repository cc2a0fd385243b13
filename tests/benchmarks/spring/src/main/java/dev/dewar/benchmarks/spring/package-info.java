/** The app on Spring Boot MVC. */
@NullMarked
package dev.dewar.benchmarks.spring;

import org.jspecify.annotations.NullMarked;
