/**
 * Draws an alignment or a clustering. Start at {@link dev.warpline.report.Report}, at {@link
 * dev.warpline.report.AudioReport} for recordings, or at {@link dev.warpline.report.ClusterReport}.
 */
@NullMarked
package dev.warpline.report;

import org.jspecify.annotations.NullMarked;
