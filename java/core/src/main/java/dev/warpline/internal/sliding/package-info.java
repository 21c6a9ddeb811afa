/** Compares a query with every stretch of its own length, in a series or a stream. */
@NullMarked
package dev.warpline.internal.sliding;

import org.jspecify.annotations.NullMarked;
