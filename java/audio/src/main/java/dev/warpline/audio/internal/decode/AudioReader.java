package dev.warpline.audio.internal.decode;

import java.io.Closeable;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A local recording as a stream of samples: the mean of its channels, at a chosen rate, with full
 * scale at 1. It reads WAV by itself, and whatever else FFmpeg decodes.
 *
 * <p>A file that is not audio, is mostly damaged or ends before it says it does raises an {@link
 * IOException} that names it: on opening, or when reading reaches the fault.
 */
public final class AudioReader implements Closeable {
  private static final int MAX_SAMPLE_RATE = 1 << 24;

  private final Path file;
  private final int sampleRate;
  private final AudioDecoder decoder;
  private FloatBuffer ready = FloatBuffer.allocate(0);

  /** A decoded frame that has yet to be resampled. */
  private @Nullable FloatBuffer waiting;

  private @Nullable RateConverter converter;
  private @Nullable IOException failure;
  private boolean closed;

  private AudioReader(Path file, int sampleRate, AudioDecoder decoder) {
    this.file = file;
    this.sampleRate = sampleRate;
    this.decoder = decoder;
  }

  /** Opens a recording, to be read at {@code sampleRate} samples a second. */
  public static AudioReader open(AudioSource recording, int sampleRate) throws IOException {
    Path file = recording.file();
    if (sampleRate < 1 || sampleRate > MAX_SAMPLE_RATE) {
      throw new IllegalArgumentException(
          "the sample rate must be from 1 to " + MAX_SAMPLE_RATE + ", not " + sampleRate);
    }
    return new AudioReader(file, sampleRate, openDecoder(recording));
  }

  /** The rate at which a recording is stored, in samples a second. */
  public static int sampleRateOf(AudioSource recording) throws IOException {
    try (AudioDecoder decoder = openDecoder(recording)) {
      if (decoder.sampleRate() <= 0) {
        // Some containers leave it to the first frame.
        decoder.next();
      }
      return decoder.sampleRate();
    }
  }

  public static int trackCountOf(Path file) throws IOException {
    try (AudioDecoder decoder =
        openDecoder(new AudioSource(file, OptionalInt.empty(), note -> {}))) {
      return decoder.trackCount();
    }
  }

  /**
   * Reads {@code length} samples, or fewer at the end of the recording.
   *
   * @return how many were read, or -1 if none were left
   */
  public synchronized int read(float[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, into.length);
    if (closed) {
      throw new IOException(file + ": the reader is closed");
    }
    if (failure != null) {
      throw failure;
    }
    int count = 0;
    try {
      while (count < length && (ready.hasRemaining() || refill())) {
        int taken = Math.min(length - count, ready.remaining());
        ready.get(into, offset + count, taken);
        count += taken;
      }
    } catch (IOException e) {
      failure = e;
      throw e;
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  /** Roughly how much has been read, from 0 to 1. */
  public synchronized double share() {
    return decoder.share();
  }

  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      closed = true;
      decoder.close();
    }
  }

  /** Moves on to the next samples, of which there may be none yet. False at the end. */
  private boolean refill() throws IOException {
    FloatBuffer decoded = waiting != null ? waiting : decoder.next();
    waiting = null;
    // The rate can change on the way, as in recordings that were joined.
    if (converter != null && (decoded == null || converter.inputRate() != decoder.sampleRate())) {
      ready = converter.finish();
      converter = null;
      waiting = decoded;
      return true;
    }
    if (decoded == null) {
      return false;
    }
    if (converter == null && decoder.sampleRate() != sampleRate) {
      converter = new RateConverter(file, decoder.sampleRate(), sampleRate);
    }
    ready = converter == null ? decoded : converter.convert(decoded);
    return true;
  }

  private static AudioDecoder openDecoder(AudioSource recording) throws IOException {
    Path file = recording.file();
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString(), null, "no such file");
    }
    if (Files.isDirectory(file)) {
      throw new IOException(file + ": is a folder, not a recording");
    }
    if (!Files.isReadable(file)) {
      throw new AccessDeniedException(file.toString(), null, "permission denied");
    }
    // Even for WAV: an alignment may start JavaCPP before another recording needs FFmpeg.
    FfmpegLoader.turnOffMemoryLimitUnlessConfigured();
    return new AudioDecoder(recording, PartDecoder::open);
  }
}
