/**
 * Turns a file into mono samples, and finds where it is joined, tagged, cut or damaged. Start at
 * {@link dev.warpline.audio.internal.decode.AudioReader}.
 */
@NullMarked
package dev.warpline.audio.internal.decode;

import org.jspecify.annotations.NullMarked;
