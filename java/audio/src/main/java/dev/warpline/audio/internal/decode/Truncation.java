package dev.warpline.audio.internal.decode;

import static dev.warpline.audio.internal.decode.AudioSource.time;

import dev.warpline.audio.internal.decode.FilePart.Completeness;
import java.io.IOException;
import java.util.Set;

/**
 * Tells from a container's own sizes whether it was cut short. FFmpeg takes most such files for
 * shorter recordings.
 */
final class Truncation {
  /** A lossy file's stated length may include the encoder's delay and padding. */
  static final int PADDING_SAMPLES = 4608;

  private static final int OGG_HEADER_BYTES = 27;
  private static final int OGG_MAX_PAGE_BYTES = OGG_HEADER_BYTES + 255 + 255 * 255;
  private static final int OGG_LAST_PAGE_FLAG = 4;

  private static final Set<String> MP4_MEDIA_BOXES = Set.of("mdat", "moof", "moov");

  private Truncation() {}

  /** Judges the file that starts at this position, and refuses one that states a greater size. */
  static Completeness completeness(AudioSource recording, FileBytes bytes, long start)
      throws IOException {
    String head = bytes.text(start, Signatures.HEAD_BYTES);
    long present = bytes.size() - start;
    if (head.startsWith("ftyp", 4)) {
      return ofMp4(recording, bytes, start);
    } else if (head.startsWith("FLV")) {
      // Each packet is followed by its size, which leads back to its header of 11 bytes.
      long last = bytes.bigEndian(bytes.size() - 4, 4);
      return breaksOffIf(bytes.bigEndian(bytes.size() - 3 - last, 3) + 11 != last);
    } else if (Signatures.transportPacketBytes(head) > 0) {
      return breaksOffIf(present % Signatures.transportPacketBytes(head) != 0);
    }
    long stated = statedSize(bytes, start, head);
    if (stated > present) {
      throw new IOException(
          recording + ": is truncated: it holds " + present + " of " + stated + " bytes");
    }
    return stated > 0 ? Completeness.WHOLE : Completeness.UNKNOWN;
  }

  /**
   * Refuses a part that decoded to fewer seconds than it states, unless its header may be at fault.
   * That of a whole container always may, because it can count more than this track.
   */
  static void reportShortfall(
      AudioSource recording, FilePart part, double held, double stated, boolean mayOverstate)
      throws IOException {
    String shortfall = "only " + time(held) + " of " + time(stated) + " can be decoded";
    if (part.completeness() == Completeness.BREAKS_OFF
        || !(mayOverstate || part.completeness() == Completeness.WHOLE)) {
      throw new IOException(recording + ": is truncated or damaged: " + shortfall);
    }
    recording.note(shortfall + ", so it was cut or its header is wrong");
  }

  static void noteBreak(AudioSource recording, double held) {
    recording.note("breaks off after " + time(held) + ", and may be truncated");
  }

  /** Refuses an Ogg stream that does not end with a whole page at this position. */
  static void checkOgg(AudioSource recording, FileBytes bytes, long end) throws IOException {
    long from = Math.max(0, end - OGG_MAX_PAGE_BYTES);
    String tail = bytes.text(from, (int) (end - from));
    // A recorded broadcast has no page marked as the last, but it does end with a whole page.
    for (int at = tail.lastIndexOf("OggS\0"); at >= 0; at = tail.lastIndexOf("OggS\0", at - 1)) {
      long pageEnd = oggPageEnd(bytes, from + at);
      if (pageEnd == end || (pageEnd < end && (tail.charAt(at + 5) & OGG_LAST_PAGE_FLAG) != 0)) {
        return;
      }
    }
    throw new IOException(recording + ": is truncated: it ends in the middle of an Ogg page");
  }

  static long oggPayload(FileBytes bytes, long page) throws IOException {
    return page + OGG_HEADER_BYTES + bytes.bigEndian(page + OGG_HEADER_BYTES - 1, 1);
  }

  static long oggPageEnd(FileBytes bytes, long page) throws IOException {
    long table = page + OGG_HEADER_BYTES;
    long payload = oggPayload(bytes, page);
    return payload + bytes.text(table, (int) (payload - table)).chars().sum();
  }

  private static Completeness breaksOffIf(boolean condition) {
    return condition ? Completeness.BREAKS_OFF : Completeness.UNKNOWN;
  }

  private static Completeness ofMp4(AudioSource recording, FileBytes bytes, long start)
      throws IOException {
    boolean isFragmented = false;
    for (long at = start; at < bytes.size(); ) {
      String box = bytes.text(at + 4, 4);
      long size = bytes.bigEndian(at, 4);
      size = size == 1 ? bytes.bigEndian(at + 8, 8) : size;
      if (size < 8 || size > bytes.size() - at) {
        // A size of 0 means "to the end". What is not media is a tag, unless fragments follow it.
        return breaksOffIf(
            (size >= 8 && MP4_MEDIA_BOXES.contains(box))
                || (isFragmented && bytes.find("moof", at, bytes.size()) < bytes.size()));
      }
      if (at > start && box.equals("ftyp") && !isFragmented) {
        recording.note("is several MP4 files joined byte for byte, and only the first is read");
      }
      isFragmented |= box.equals("moof");
      at += size;
    }
    return Completeness.WHOLE;
  }

  /** The size that a Matroska, AVI, ASF, Wave64 or CAF file states, or else no positive number. */
  private static long statedSize(FileBytes bytes, long start, String head) throws IOException {
    if (head.startsWith(Signatures.MATROSKA)) {
      // The Segment's size has one byte more than it has leading zeros. All ones mean "unknown".
      int at = head.indexOf("\030\123\200\147") + 4;
      int length = Long.numberOfLeadingZeros(bytes.bigEndian(start + at, 1) << 56) + 1;
      long mask = (1L << (7 * length)) - 1;
      long size = bytes.bigEndian(start + at, length) & mask;
      return at < 4 || size == mask ? 0 : at + length + size;
    } else if (head.startsWith("RIFF") && head.startsWith("AVI ", 8)) {
      long size = bytes.littleEndian(start + 4, 4);
      return size == 0xFFFFFFFFL ? 0 : 8 + size;
    } else if (head.startsWith(Signatures.ASF)) {
      // These bytes start the File Properties Object.
      int at = head.indexOf("\241\334\253\214\107\251");
      return at < 0 ? 0 : bytes.littleEndian(start + at + 40, 8);
    } else if (head.startsWith("riff")) {
      // The size may count up to 7 bytes of padding that were not written.
      return bytes.littleEndian(start + 16, 8) - 7;
    } else if (head.startsWith("caff")) {
      long end = start + 8;
      while (bytes.text(end, 12).matches("(?s)[a-z]{4}\\x00.{7}")) {
        end += 12 + bytes.bigEndian(end + 4, 8);
      }
      return end - start;
    }
    return 0;
  }
}
