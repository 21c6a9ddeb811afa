package dev.warpline.audio.internal.decode;

import java.io.IOException;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the uncompressed samples of a WAV file are, and how they are stored.
 *
 * @param end exclusive
 */
record WavSamples(long start, long end, SampleFormat format, int channels, int sampleRate) {
  private static final int PCM = 1;
  private static final int IEEE_FLOAT = 3;
  private static final int A_LAW = 6;
  private static final int MU_LAW = 7;
  private static final int EXTENSIBLE = 0xFFFE;

  private static final int FORMAT_BYTES = 16;
  private static final int EXTENSIBLE_FORMAT_BYTES = 40;

  /** What follows the format tag in an extensible header's GUID: as a rule, and in Ambisonics. */
  private static final Set<String> GUID_ENDINGS =
      Set.of(
          "\0\0\0\0\020\0\200\0\0\252\0\070\233\161",
          "\0\0\041\007\323\021\206\104\310\301\312\0\0\0");

  /** The start of an S/PDIF burst, or of a DTS frame in words of 14 or 16 bits in either order. */
  private static final Pattern SURROUND_SYNC =
      Pattern.compile(
          "(?s)\\x72\\xF8\\x1F\\x4E|\\xFF\\x1F\\x00\\xE8.\\x07|\\x1F\\xFF\\xE8\\x00\\x07"
              + "|\\xFE\\x7F\\x01\\x80.[\\xFC-\\xFF]|\\x7F\\xFE\\x80\\x01[\\xFC-\\xFF]");

  private static final int SURROUND_SEARCH_BYTES = 1 << 16;

  /**
   * Reads the format chunk that starts at {@code chunk}. Returns null if the samples are compressed
   * or the chunk contradicts itself, which leaves the file to FFmpeg.
   */
  static @Nullable WavSamples of(FileBytes bytes, long chunk, long start, long end)
      throws IOException {
    long size = bytes.littleEndian(chunk + 4, 4);
    long fields = chunk + 8;
    int tag = (int) bytes.littleEndian(fields, 2);
    int channels = (int) bytes.littleEndian(fields + 2, 2);
    int sampleRate = (int) bytes.littleEndian(fields + 4, 4);
    long blockAlign = bytes.littleEndian(fields + 12, 2);
    // Samples of 12 or 20 bits fill the high bits of whole bytes.
    int width = (int) (bytes.littleEndian(fields + 14, 2) + 7) / 8;
    if (tag == EXTENSIBLE
        && size >= EXTENSIBLE_FORMAT_BYTES
        && GUID_ENDINGS.contains(bytes.text(fields + 26, 14))) {
      tag = (int) bytes.littleEndian(fields + 24, 2);
    }
    SampleFormat format = format(tag, width);
    if (format == null
        || size < FORMAT_BYTES
        || channels == 0
        || sampleRate <= 0
        || blockAlign != (long) channels * width) {
      return null;
    }
    // Cool Edit labels its floats as integers, and marks them by an extension that holds a 1.
    boolean hidesFloats =
        format == SampleFormat.SIGNED_32
            && size > FORMAT_BYTES
            && bytes.has(fields + FORMAT_BYTES, "\2\0\1\0");
    return hidesFloats || (format == SampleFormat.SIGNED_16 && hidesSurround(bytes, start, end))
        ? null
        : new WavSamples(start, end, format, channels, sampleRate);
  }

  private static @Nullable SampleFormat format(int tag, int width) {
    return switch (tag) {
      case PCM ->
          switch (width) {
            case 1 -> SampleFormat.UNSIGNED_8;
            case 2 -> SampleFormat.SIGNED_16;
            case 3 -> SampleFormat.SIGNED_24;
            case 4 -> SampleFormat.SIGNED_32;
            case 8 -> SampleFormat.SIGNED_64;
            default -> null;
          };
      case IEEE_FLOAT -> width == 4 ? SampleFormat.FLOAT : width == 8 ? SampleFormat.DOUBLE : null;
      case A_LAW -> width == 1 ? SampleFormat.A_LAW : null;
      case MU_LAW -> width == 1 ? SampleFormat.MU_LAW : null;
      default -> null;
    };
  }

  /** Rips of surround discs label DTS or AC-3 as 16-bit PCM. Read as such, they are loud noise. */
  private static boolean hidesSurround(FileBytes bytes, long start, long end) throws IOException {
    long sound = Math.min(end, bytes.skipZeros(start));
    String head = bytes.text(sound, (int) Math.min(SURROUND_SEARCH_BYTES, end - sound));
    // One match may be chance.
    return SURROUND_SYNC.matcher(head).results().count() > 1;
  }
}
