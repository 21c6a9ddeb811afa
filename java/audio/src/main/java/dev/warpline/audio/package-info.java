/**
 * Recordings: {@link dev.warpline.audio.Synchronization} aligns two of them in one call. For more
 * control, {@link dev.warpline.audio.Features} makes series of them, and {@link
 * dev.warpline.audio.TimeMap} turns their alignment into times.
 *
 * <p>Uncompressed WAV is read in Java. Other formats need the bundled FFmpeg or, where that does
 * not load, an {@code ffmpeg} program on the path.
 *
 * <p>Two settings change for the whole process. Decoding with the bundled FFmpeg turns its log off.
 * Opening any recording sets {@code org.bytedeco.javacpp.maxPhysicalBytes} to 0 unless it has a
 * value: by default JavaCPP refuses to load FFmpeg into a process over four times the size of its
 * largest heap.
 */
@NullMarked
package dev.warpline.audio;

import org.jspecify.annotations.NullMarked;
