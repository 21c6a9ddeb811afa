/** Classification by nearest neighbours: their vote, and the search for the best band. */
@NullMarked
package dev.warpline.internal.classify;

import org.jspecify.annotations.NullMarked;
