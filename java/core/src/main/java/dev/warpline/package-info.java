/**
 * Exact alignment of long sequences in linear memory. Start at {@link dev.warpline.Dtw}.
 *
 * <p>Later releases may add constants to the enums, so a switch over one needs a default.
 *
 * <p>The serial forms are not listed here, since their fields are private.
 *
 * @serial exclude
 */
@NullMarked
package dev.warpline;

import org.jspecify.annotations.NullMarked;
