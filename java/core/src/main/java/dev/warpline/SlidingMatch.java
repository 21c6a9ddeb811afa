package dev.warpline;

import java.io.Serializable;

/**
 * A stretch that a {@link SlidingSearch} found. Frames are counted from 0.
 *
 * @param start the stretch's first frame
 * @param end its last frame
 * @param cost the distance of the query, as x, to the stretch, as y
 */
public record SlidingMatch(long start, long end, double cost) implements Serializable {}
