package dev.warpline.internal.sliding;

/** A stretch, by its first frame, with its cost. */
public record Candidate(long start, double cost) {}
