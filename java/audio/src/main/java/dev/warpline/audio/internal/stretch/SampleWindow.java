package dev.warpline.audio.internal.stretch;

import dev.warpline.audio.internal.decode.AudioReader;
import dev.warpline.audio.internal.decode.AudioSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.Arrays;

/**
 * The latest samples of a recording, by their position in it. Silence surrounds the recording. To
 * go back further than the window reaches, it decodes the recording again from the start.
 */
public final class SampleWindow implements Closeable {
  private static final int COUNTING_BLOCK = 1 << 14;

  private final AudioSource recording;
  private final int sampleRate;
  private final float[] ring;
  private AudioReader reader;
  private long samplesRead;
  private boolean ended;

  /** Remembers {@code capacity} samples before the furthest that was asked for. */
  public SampleWindow(AudioSource recording, int sampleRate, int capacity) throws IOException {
    this.recording = recording;
    this.sampleRate = sampleRate;
    ring = new float[capacity];
    reader = AudioReader.open(recording, sampleRate);
  }

  /** The length of a recording at this rate. Headers only estimate it, so the file is decoded. */
  public static long count(AudioSource recording, int sampleRate) throws IOException {
    try (SampleWindow window = new SampleWindow(recording, sampleRate, COUNTING_BLOCK)) {
      window.readUpTo(Long.MAX_VALUE);
      return window.samplesRead;
    }
  }

  /** Fills the array with the samples from {@code start} on. */
  public void copy(long start, float[] samples) throws IOException {
    if (Math.max(start, 0) < samplesRead - ring.length) {
      reader.close();
      reader = AudioReader.open(recording, sampleRate);
      samplesRead = 0;
      ended = false;
    }
    readUpTo(start + samples.length);
    Arrays.fill(samples, 0);
    long end = Math.min(start + samples.length, samplesRead);
    for (long position = Math.max(start, 0); position < end; ) {
      int slot = (int) (position % ring.length);
      int length = (int) Math.min(ring.length - slot, end - position);
      System.arraycopy(ring, slot, samples, (int) (position - start), length);
      position += length;
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private void readUpTo(long end) throws IOException {
    while (!ended && samplesRead < end) {
      int slot = (int) (samplesRead % ring.length);
      int count = read(slot, (int) Math.min(ring.length - slot, end - samplesRead));
      ended = count < 0;
      samplesRead += Math.max(count, 0);
    }
  }

  private int read(int slot, int length) throws IOException {
    try {
      if (Thread.currentThread().isInterrupted()) {
        throw new ClosedByInterruptException();
      }
      return reader.read(ring, slot, length);
    } catch (ClosedByInterruptException e) {
      throw new InterruptedIOException("interrupted while reading audio");
    }
  }
}
