package dev.warpline.audio.internal.decode;

import dev.warpline.audio.internal.decode.FilePart.Completeness;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the samples of a WAV or AIFF file end. Its header may state too much, if the file was
 * cut, or too little, if the recorder stopped before it had written the sizes.
 */
final class WavAiffChunks {
  private static final Pattern FILE_HEADER =
      Pattern.compile("(?s)(RIFF|RF64|BW64)....WAVE|FORM....AIF[FC]");
  private static final Pattern NAME = Pattern.compile("(?=[\\w ]{4}|ID3)");
  private static final int FILE_HEADER_BYTES = 12;
  private static final int HEADER_BYTES = 8;

  /** A writer that cannot seek leaves a size just below 2³¹ or 2³² to mean "unknown". */
  private static final int UNKNOWN_SIZE_BITS = 0x7FFF0000;

  /** Fewer stray bytes than this after the samples are not worth taking for audio. */
  private static final int STRAY_BYTES = 512;

  /** How far from the end the chunks after samples of unknown length are looked for. */
  private static final int TRAILER_BYTES = 1 << 20;

  private final AudioSource recording;
  private final FileBytes bytes;
  private final long header;
  private final boolean isWav;
  private long nextFile;

  /** Where the format chunk of a WAV file starts, or 0 until it is found. */
  private long formatChunk;

  WavAiffChunks(AudioSource recording, FileBytes bytes, long header) throws IOException {
    this.recording = recording;
    this.bytes = bytes;
    this.header = header;
    isWav = !bytes.has(header, "FORM");
    nextFile = bytes.size();
  }

  static boolean startAt(FileBytes bytes, long at) throws IOException {
    return FILE_HEADER.matcher(bytes.text(at, FILE_HEADER_BYTES)).matches();
  }

  /** After {@link #part}: where a file that was joined to this one starts, or else the end. */
  long nextFile() {
    return nextFile;
  }

  FilePart part(long start) throws IOException {
    long longSize = 0;
    for (long at = header + FILE_HEADER_BYTES; isNamed(at); at = after(at)) {
      keepIfFormat(at);
      if (bytes.has(at, "ds64")) {
        longSize = bytes.littleEndian(at + 16, 8);
      } else if (bytes.has(at, isWav ? "data" : "SSND")) {
        boolean unknown = (size(at) & UNKNOWN_SIZE_BITS) == UNKNOWN_SIZE_BITS;
        return part(start, at + HEADER_BYTES, unknown ? Math.max(0, longSize) : size(at));
      }
    }
    return new FilePart(start, nextFile, Completeness.UNKNOWN);
  }

  private FilePart part(long start, long samples, long stated) throws IOException {
    long present = bytes.size() - samples;
    if (isWav && present < stated) {
      throw new IOException(
          recording + ": is truncated: it holds " + present + " of " + stated + " bytes of audio");
    }
    long statedEnd = samples + stated;
    long padded = statedEnd + (stated & 1);
    if (stated > 0 && (stated >= present || endsSamples(statedEnd) || endsSamples(padded))) {
      long at = padded;
      boolean hasMoreSamples = false;
      while (isNamed(at) && !startAt(bytes, at)) {
        keepIfFormat(at);
        hasMoreSamples |= bytes.has(at, "data") && size(at) > 0;
        at = after(at);
      }
      nextFile = startAt(bytes, at) ? at : nextFile;
      WavSamples wav = hasMoreSamples ? null : wavSamples(samples, statedEnd);
      return new FilePart(start, nextFile, Completeness.UNKNOWN, wav);
    }
    long end = trailer(statedEnd);
    String sizes =
        "its header states " + stated + " bytes of audio, but it holds " + (end - samples);
    if (!isWav) {
      if (stated > 0) {
        recording.note(sizes + "; only those that it states are read");
      }
      return new FilePart(start, nextFile, Completeness.UNKNOWN);
    }
    if (end == samples) {
      throw new IOException(recording + ": holds no audio");
    }
    recording.note(
        stated > 0
            ? sizes + "; all of them are read"
            : "its header states no length, so it is read to its end");
    return new FilePart(start, end, Completeness.UNDERSTATED, wavSamples(samples, end));
  }

  private void keepIfFormat(long chunk) throws IOException {
    if (isWav && formatChunk == 0 && bytes.has(chunk, "fmt ")) {
      formatChunk = chunk;
    }
  }

  private @Nullable WavSamples wavSamples(long from, long to) throws IOException {
    return formatChunk == 0 ? null : WavSamples.of(bytes, formatChunk, from, to);
  }

  /** Whether what follows here is another chunk, a tag, another file or padding. */
  private boolean endsSamples(long at) throws IOException {
    long statedFileEnd = size(header) < 1L << 31 ? after(header) : 0;
    return (isNamed(at) && after(at) <= Math.max(bytes.size() + 1, statedFileEnd))
        || startAt(bytes, at)
        || AudioTags.startsAt(bytes, at)
        || AudioTags.skipTrailing(bytes, at, bytes.size()) - bytes.skipZeros(at) < STRAY_BYTES;
  }

  /** Returns the start of the chunks and tags that end the file exactly, or else its end. */
  private long trailer(long earliest) throws IOException {
    long end = AudioTags.skipTrailing(bytes, earliest, bytes.size());
    long from = Math.max(earliest, end - TRAILER_BYTES);
    String tail = bytes.text(from, (int) (end - from));
    for (Matcher name = NAME.matcher(tail); name.find(); ) {
      long at = from + name.start();
      long next = AudioTags.skipLeading(bytes, at);
      while (next + HEADER_BYTES <= end && isNamed(next)) {
        next = after(next);
      }
      // The last chunk may lack its byte of padding.
      if (next == end || next == end + 1) {
        return at;
      }
    }
    return end;
  }

  private boolean isNamed(long at) throws IOException {
    return bytes.text(at, HEADER_BYTES).matches("(?s)[ -~]{4}....");
  }

  private long size(long chunk) throws IOException {
    return isWav ? bytes.littleEndian(chunk + 4, 4) : bytes.bigEndian(chunk + 4, 4);
  }

  private long after(long chunk) throws IOException {
    long size = size(chunk);
    return chunk + HEADER_BYTES + size + (size & 1);
  }
}
