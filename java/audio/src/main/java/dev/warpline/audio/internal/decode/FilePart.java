package dev.warpline.audio.internal.decode;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A range of bytes that is decoded as a file of its own. Most files are one part. Files that were
 * joined byte for byte are several, because a demuxer expects one header and one encoding. Tags at
 * the end are left out.
 *
 * @param end exclusive, or 0 for a pipe, which cannot be examined beforehand
 * @param wav the samples if this is uncompressed WAV, or null if it needs FFmpeg
 */
record FilePart(long start, long end, Completeness completeness, @Nullable WavSamples wav) {
  /** How the container's own sizes compare with the bytes that are there. */
  enum Completeness {
    UNKNOWN,
    WHOLE,
    /** The structure ends too early, though the audio may be all there. */
    BREAKS_OFF,
    /** A WAV file whose samples run to the end of the part, whatever its header says. */
    UNDERSTATED
  }

  /** The start of an Ogg page that begins a stream. */
  private static final String OGG_FIRST_PAGE = "OggS\0\2";

  /** So many bytes of an Ogg stream name its codec, and for Opus the number of channels. */
  private static final int OGG_CODEC_BYTES = 10;

  /** Marks the first of the WavPack blocks that hold the channels of one stretch of time. */
  private static final int WAVPACK_INITIAL_FLAG = 0x800;

  FilePart(long start, long end, Completeness completeness) {
    this(start, end, completeness, null);
  }

  /** What confines FFmpeg to this part, when it is put before the address of the file. */
  String subfilePrefix() {
    return end == 0 ? "" : "subfile,,start," + start + ",end," + end + ",,:";
  }

  /** Divides a file into parts, and refuses one that is plainly not a whole recording. */
  static List<FilePart> of(AudioSource recording) throws IOException {
    if (!Files.isRegularFile(recording.file())) {
      return List.of(new FilePart(0, 0, Completeness.UNKNOWN));
    }
    List<FilePart> parts = new ArrayList<>();
    try (FileBytes bytes = new FileBytes(recording.file())) {
      if (bytes.size() == 0) {
        throw new IOException(recording + ": is empty");
      }
      if (Signatures.isText(bytes.text(0, Signatures.HEAD_BYTES))) {
        throw new IOException(
            recording + ": is not audio or video, but text, such as a table or a playlist");
      }
      long start = 0;
      do {
        start = addPart(recording, bytes, start, parts);
      } while (AudioTags.skipLeading(bytes, start)
          < AudioTags.skipTrailing(bytes, start, bytes.size()));
    }
    if (parts.size() > 1) {
      recording.note("is " + parts.size() + " recordings joined, which are read one after another");
    }
    return parts;
  }

  /** Adds the part that starts here, and returns where the next would start. */
  private static long addPart(
      AudioSource recording, FileBytes bytes, long start, List<FilePart> parts) throws IOException {
    long header = AudioTags.skipLeading(bytes, start);
    if (WavAiffChunks.startAt(bytes, header)) {
      WavAiffChunks chunks = new WavAiffChunks(recording, bytes, header);
      parts.add(chunks.part(start));
      return chunks.nextFile();
    }
    long next;
    if (bytes.has(header, "OggS")) {
      next = nextOggCodec(bytes, header);
      Truncation.checkOgg(recording, bytes, AudioTags.skipTrailing(bytes, header, next));
    } else if (bytes.has(header, "fLaC")) {
      next = nextFlacHeader(bytes, header);
    } else if (bytes.has(header, "wvpk")) {
      next = nextWavPackStart(bytes, header);
    } else if (Signatures.isMpegAudio(bytes.text(bytes.skipZeros(header), 2))) {
      next = nextId3v2(bytes, header);
    } else {
      Completeness completeness = Truncation.completeness(recording, bytes, header);
      // Only a bare stream of frames has no size of its own to tell it from a tag.
      long end = bytes.size();
      parts.add(
          new FilePart(
              start,
              completeness == Completeness.UNKNOWN
                  ? AudioTags.skipTrailing(bytes, header, end)
                  : end,
              completeness));
      return end;
    }
    parts.add(
        new FilePart(start, AudioTags.skipTrailing(bytes, header, next), Completeness.UNKNOWN));
    return next;
  }

  private static long nextId3v2(FileBytes bytes, long from) throws IOException {
    long at = from;
    do {
      at = bytes.find("ID3", at + 1, bytes.size());
    } while (at < bytes.size() && !AudioTags.isId3v2(bytes, at));
    return at;
  }

  /** The marker is followed by the header of the stream's description, which has 34 bytes. */
  private static long nextFlacHeader(FileBytes bytes, long from) throws IOException {
    long at = from;
    do {
      at = bytes.find("fLaC", at + 1, bytes.size());
    } while (at < bytes.size() && !bytes.has(at + 5, "\0\0\42"));
    return at;
  }

  /** Each block tells where its samples belong, so a block at sample 0 begins another file. */
  private static long nextWavPackStart(FileBytes bytes, long from) throws IOException {
    boolean begun = false;
    long at = from;
    while (at < bytes.size()) {
      // The version's high byte tells a header from four bytes of a tag or of damage.
      boolean isBlock = bytes.littleEndian(at + 9, 1) == 4;
      if (isBlock && bytes.littleEndian(at + 20, 4) > 0) {
        boolean leadsItsChannels = (bytes.littleEndian(at + 24, 4) & WAVPACK_INITIAL_FLAG) != 0;
        if (begun && leadsItsChannels && bytes.littleEndian(at + 16, 4) == 0) {
          return at;
        }
        begun = true;
      }
      long end = isBlock ? at + 8 + bytes.littleEndian(at + 4, 4) : at + 1;
      at = bytes.has(end, "wvpk") ? end : bytes.find("wvpk", at + 1, bytes.size());
    }
    return at;
  }

  /** FFmpeg follows a chain of Ogg streams, unless the codec or Opus's channels change. */
  private static long nextOggCodec(FileBytes bytes, long from) throws IOException {
    String codec = oggCodec(bytes, from);
    long at = from;
    while (true) {
      long pageEnd = Truncation.oggPageEnd(bytes, at);
      at = bytes.find(OGG_FIRST_PAGE, pageEnd, bytes.size());
      // First pages that follow each other begin streams that play together.
      if (at == bytes.size() || (at > pageEnd && !oggCodec(bytes, at).equals(codec))) {
        return at;
      }
    }
  }

  private static String oggCodec(FileBytes bytes, long page) throws IOException {
    return bytes.text(Truncation.oggPayload(bytes, page), OGG_CODEC_BYTES);
  }
}
