package dev.warpline.audio.internal.decode;

import static dev.warpline.audio.internal.decode.AudioSource.time;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Mixes frames to mono by the plain mean of their channels. FFmpeg's own downmix weights them by
 * position, drops the bass channel and stops at 64 channels.
 *
 * <p>Channels in anti-phase cancel in the mean, so they are inverted first. But spaced microphones
 * also put single notes out of phase, and such a recording must stay as it is. A cumulative sum
 * (CUSUM) of the cancellation tells the two apart. While it is above zero, frames are held back in
 * both mixes. If it falls to zero, they leave as the plain mean. If it reaches a threshold, they
 * and all later frames leave with each channel in the polarity that does not cancel.
 */
final class Downmix {
  /** Mono samples and their rate. */
  record MonoBlock(FloatBuffer samples, int sampleRate) {}

  private record Held(MonoBlock plain, MonoBlock corrected) {}

  /** Cancellation counts by how far it exceeds this many decibels. Unrelated channels have 0. */
  private static final double HARMLESS_DECIBELS = 8;

  private static final double MAX_DECIBELS = 40;

  /** Full cancellation reaches this in 0.5 s, and one channel at -0.8 times the other in 2 s. */
  private static final double THRESHOLD_DECIBEL_SECONDS = 16;

  /** A clip that cancels from its first sound to its end needs only this much. */
  private static final double CLIP_DECIBEL_SECONDS = 1;

  /** The phase of a frame below this power, which is -80 dB, is that of noise. */
  private static final double QUIET_POWER = 1e-8;

  /** A channel changes its polarity only if that makes the mix so many times more powerful. */
  private static final double FLIP_GAIN = 4;

  private static final double MAX_HELD_SECONDS = 20;
  private static final float[] SILENCE = new float[1 << 14];

  private final AudioSource recording;
  private final Queue<MonoBlock> ready = new ArrayDeque<>();
  private final List<Held> held = new ArrayList<>();
  private boolean[] inverted = new boolean[0];
  private boolean correcting;
  private double evidence;
  private double seconds;
  private double heldSince;
  private double soundSince = Double.NaN;

  Downmix(AudioSource recording) {
    this.recording = recording;
  }

  /** How much has been added. */
  double seconds() {
    return seconds;
  }

  /** The next block, or null if more must be added first. */
  @Nullable MonoBlock poll() {
    return ready.poll();
  }

  void add(double[][] channels, int rate) throws IOException {
    double[] sum = new double[channels[0].length];
    double length = (double) sum.length / rate;
    for (double[] channel : channels) {
      addTo(sum, channel, 1);
    }
    MonoBlock plain = mean(sum, channels.length, rate);
    if (!correcting && channels.length > 1) {
      weigh(channels, sum, length);
    }
    if (correcting || evidence > 0) {
      held.add(new Held(plain, mean(sumInPhase(channels), channels.length, rate)));
    } else {
      held.add(new Held(plain, plain));
    }
    seconds += length;
    if (evidence >= THRESHOLD_DECIBEL_SECONDS) {
      startCorrecting();
    }
    if (evidence <= 0 || seconds - heldSince > MAX_HELD_SECONDS) {
      release();
    }
  }

  void addSilence(long samples, int rate) {
    for (long left = samples; left > 0; left -= SILENCE.length) {
      int count = (int) Math.min(left, SILENCE.length);
      MonoBlock block = new MonoBlock(FloatBuffer.wrap(SILENCE, 0, count), rate);
      held.add(new Held(block, block));
    }
    seconds += (double) samples / rate;
  }

  /** Lets go of what is held. */
  void finish() {
    if (evidence > CLIP_DECIBEL_SECONDS && heldSince <= soundSince) {
      startCorrecting();
    }
    release();
  }

  private void weigh(double[][] channels, double[] sum, double length) {
    double apart = Arrays.stream(channels).mapToDouble(Downmix::power).sum();
    if (apart > QUIET_POWER) {
      soundSince = Double.isNaN(soundSince) ? seconds : soundSince;
      double ratio = Math.max(apart / power(sum), frontPairRatio(channels, sum));
      double decibels = Math.min(MAX_DECIBELS, 10 * Math.log10(ratio));
      evidence += (decibels - HARMLESS_DECIBELS) * length;
    }
  }

  /** Among more channels, the first two may cancel while other sound keeps the mean loud. */
  private static double frontPairRatio(double[][] channels, double[] sum) {
    if (channels.length == 2) {
      return 0;
    }
    double left = power(channels[0]);
    double[] pair = channels[0].clone();
    addTo(pair, channels[1], 1);
    double[] both = channels[0].clone();
    addTo(both, sum, 1);
    double covariance = (power(both) - left - power(sum)) / 2;
    boolean isHeardElsewhere = covariance * covariance > left * power(sum) / 2;
    return left <= QUIET_POWER || isHeardElsewhere ? 0 : (left + power(channels[1])) / power(pair);
  }

  private void startCorrecting() {
    correcting = true;
    evidence = 0;
    recording.note(
        ("its channels are in anti-phase at " + time(heldSince) + ", so from there on")
            + " a channel is inverted wherever it would cancel the others");
  }

  private void release() {
    held.forEach(both -> ready.add(correcting ? both.corrected() : both.plain()));
    held.clear();
    heldSince = seconds;
    evidence = 0;
  }

  private double[] sumInPhase(double[][] channels) {
    inverted = Arrays.copyOf(inverted, channels.length);
    double[] sum = channels[0].clone();
    for (int index = 1; index < channels.length; index++) {
      double sign = inverted[index] ? -1 : 1;
      double[] flipped = sum.clone();
      addTo(sum, channels[index], sign);
      addTo(flipped, channels[index], -sign);
      if (power(flipped) > FLIP_GAIN * power(sum)) {
        inverted[index] = !inverted[index];
        sum = flipped;
      }
    }
    return sum;
  }

  private MonoBlock mean(double[] sum, int channels, int rate) throws IOException {
    float[] mono = new float[sum.length];
    for (int at = 0; at < sum.length; at++) {
      mono[at] = (float) (sum[at] / channels);
      if (!Float.isFinite(mono[at])) {
        String time = time(seconds + (double) at / rate);
        throw new IOException(recording + ": holds a sample that is not finite at " + time);
      }
    }
    return new MonoBlock(FloatBuffer.wrap(mono), rate);
  }

  private static void addTo(double[] sum, double[] channel, double sign) {
    for (int at = 0; at < sum.length; at++) {
      sum[at] += sign * channel[at];
    }
  }

  /** The variance, because a constant offset is no sound. */
  private static double power(double[] samples) {
    double sum = 0;
    double squares = 0;
    for (double sample : samples) {
      sum += sample;
      squares += sample * sample;
    }
    return Math.max(0, squares - sum * sum / samples.length) / samples.length;
  }
}
