package dev.warpline.audio.internal.decode;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Resamples a mono stream without delay: n samples become ⌈n · outputRate / inputRate⌉. The stream
 * is mirrored before its start, and silent after its end.
 *
 * <p>Each output is the dot product of a {@link SincFilter} and the inputs around it, but the JIT
 * compiler does not vectorise a sum of floats. So the stream is cut into periods, after each of
 * which inputs and outputs line up again, and the periods become the columns of a matrix. All the
 * outputs of a row then share their weights, and are a weighted sum of whole rows of inputs, which
 * does vectorise. The result has the same bits on every machine.
 */
final class RateConverter {
  /** A period is long beside the filter, because neighbouring columns repeat that many inputs. */
  private static final int MIN_PERIOD = 256;

  /** Rows are long enough to pay for starting a vector loop, and short enough to stay in cache. */
  private static final int MAX_COLUMNS = 512;

  private static final int MAX_MATRIX_SAMPLES = 1 << 20;

  /** Bounds the memory that a header with an absurd rate can ask for. */
  private static final int MAX_INPUT_RATE = 1 << 24;

  private final int inputRate;
  private final int inputsPerPeriod;
  private final int outputsPerPeriod;
  private final SincFilter filter;
  private final int maxColumns;
  private final float[][] rows;

  /** The inputs that are still needed, from the first that the next output depends on. */
  private float[] input;

  private int inputLength;
  private float[] output = new float[0];
  private boolean hasStarted;

  RateConverter(Path file, int inputRate, int outputRate) throws IOException {
    int divisor = BigInteger.valueOf(inputRate).gcd(BigInteger.valueOf(outputRate)).intValue();
    if (inputRate > MAX_INPUT_RATE || !SincFilter.fits(inputRate / divisor, outputRate / divisor)) {
      throw new IOException(
          file + ": cannot be resampled from " + inputRate + " to " + outputRate + " Hz");
    }
    this.inputRate = inputRate;
    filter = new SincFilter(inputRate / divisor, outputRate / divisor);
    int repeats = 1 + MIN_PERIOD / (Math.max(inputRate, outputRate) / divisor);
    inputsPerPeriod = inputRate / divisor * repeats;
    outputsPerPeriod = outputRate / divisor * repeats;
    int height = inputsPerPeriod + filter.length();
    int affordable = MAX_MATRIX_SAMPLES / Math.max(height, outputsPerPeriod);
    maxColumns = Math.max(1, Math.min(MAX_COLUMNS, affordable));
    rows = new float[height][maxColumns];
    inputLength = filter.centre();
    input = new float[inputLength];
  }

  int inputRate() {
    return inputRate;
  }

  /** Takes samples, and returns the output that is ready, which is valid until the next call. */
  FloatBuffer convert(FloatBuffer samples) {
    int count = samples.remaining();
    reserve(inputLength + count);
    samples.get(input, inputLength, count);
    inputLength += count;
    int periods = Math.max(0, inputLength - filter.length()) / inputsPerPeriod;
    return filterPeriods(periods - periods % maxColumns);
  }

  /** The rest of the output. */
  FloatBuffer finish() {
    long left = (long) inputLength - filter.centre();
    int periods = (int) ((left + inputsPerPeriod - 1) / inputsPerPeriod);
    int padded = periods * inputsPerPeriod + filter.length();
    reserve(padded);
    Arrays.fill(input, inputLength, padded, 0);
    inputLength = padded;
    long owed = (left * outputsPerPeriod + inputsPerPeriod - 1) / inputsPerPeriod;
    return filterPeriods(periods).limit((int) owed);
  }

  private void reserve(int length) {
    if (input.length < length) {
      input = Arrays.copyOf(input, length + length / 2);
    }
  }

  private FloatBuffer filterPeriods(int periods) {
    if (periods == 0) {
      return FloatBuffer.allocate(0);
    }
    if (!hasStarted) {
      hasStarted = true;
      for (int at = 0; at < filter.centre(); at++) {
        input[at] = input[2 * filter.centre() - at];
      }
    }
    int length = Math.multiplyExact(periods, outputsPerPeriod);
    output = output.length < length ? new float[length] : output;
    for (int first = 0; first < periods; first += maxColumns) {
      filterColumns(first, Math.min(maxColumns, periods - first));
    }
    inputLength -= periods * inputsPerPeriod;
    System.arraycopy(input, periods * inputsPerPeriod, input, 0, inputLength);
    return FloatBuffer.wrap(output, 0, length);
  }

  private void filterColumns(int firstPeriod, int columns) {
    for (int row = 0; row < rows.length; row++) {
      gather(firstPeriod * inputsPerPeriod + row, rows[row], columns);
    }
    float[] sums = new float[columns];
    for (int row = 0; row < outputsPerPeriod; row++) {
      long position = (long) row * inputsPerPeriod;
      int top = (int) (position / outputsPerPeriod);
      float[] weights = filter.weights(position % outputsPerPeriod, outputsPerPeriod);
      Arrays.fill(sums, 0);
      for (int tap = 0; tap < weights.length; tap += 4) {
        addFourRows(sums, top + tap, weights, tap);
      }
      scatter(sums, firstPeriod * outputsPerPeriod + row);
    }
  }

  private void gather(int first, float[] row, int columns) {
    for (int column = 0; column < columns; column++) {
      row[column] = input[first + column * inputsPerPeriod];
    }
  }

  private void scatter(float[] row, int first) {
    for (int column = 0; column < row.length; column++) {
      output[first + column * outputsPerPeriod] = row[column];
    }
  }

  /** Taking four rows at once saves most of the loads and stores of the sums. */
  private void addFourRows(float[] sums, int top, float[] weights, int tap) {
    float[] a = rows[top];
    float[] b = rows[top + 1];
    float[] c = rows[top + 2];
    float[] d = rows[top + 3];
    float weightA = weights[tap];
    float weightB = weights[tap + 1];
    float weightC = weights[tap + 2];
    float weightD = weights[tap + 3];
    for (int at = 0; at < sums.length; at++) {
      sums[at] += weightA * a[at] + weightB * b[at] + weightC * c[at] + weightD * d[at];
    }
  }
}
