/** Averaging by DBA, and clustering by k-means and k-medoids. */
@NullMarked
package dev.warpline.internal.cluster;

import org.jspecify.annotations.NullMarked;
