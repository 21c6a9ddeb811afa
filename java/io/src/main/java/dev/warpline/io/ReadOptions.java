package dev.warpline.io;

import dev.warpline.io.internal.input.Options;
import dev.warpline.io.internal.text.Cells;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * How to read a file. Immutable: each {@code with} method returns a changed copy. What is not set
 * is worked out from the content, and an option that a kind of file cannot honour is refused.
 */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(new Options());

  final Options settings;

  private ReadOptions(Options settings) {
    this.settings = settings;
  }

  /**
   * {@return the options that read every column of numbers but times and indices, in time order}
   * Missing values are refused and notes are discarded.
   */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Picks columns, in the given order.
   *
   * @param columns names from the header, numbers from 1, or ranges such as {@code 2-5}. An empty
   *     list picks every column of numbers but times and indices
   * @return a copy with this setting
   */
  public ReadOptions withColumns(List<String> columns) {
    return with(next -> next.columns = List.copyOf(columns));
  }

  /**
   * Takes the frames' times from a column. Dates become seconds since 1970, in UTC unless they have
   * an offset. Only TWED accepts a series with times; for other measures, pass {@link
   * dev.warpline.Series#withoutTimes()}.
   *
   * @param column its name, or its number from 1
   * @return a copy with this setting
   */
  public ReadOptions withTimeColumn(String column) {
    return with(next -> next.timeColumn = Objects.requireNonNull(column, "column"));
  }

  /**
   * Reads a set from a long table: the rows that have the same id are the frames of one series.
   *
   * @param column the name of the ids' column, or its number from 1. Several, separated by commas,
   *     make an id together
   * @return a copy with this setting
   */
  public ReadOptions withIdColumn(String column) {
    return with(next -> next.idColumn = Objects.requireNonNull(column, "column"));
  }

  /**
   * Turns each series round, after its frames have been put in time order.
   *
   * @param reverse true to put the last frame first. The default is false
   * @return a copy with this setting
   */
  public ReadOptions withReverse(boolean reverse) {
    return with(next -> next.reverse = reverse);
  }

  /**
   * Passes over the first lines of a table, whatever they hold.
   *
   * @param count how many lines precede the table
   * @return a copy with this setting
   * @throws IllegalArgumentException if the count is negative
   */
  public ReadOptions withSkipLines(long count) {
    if (count < 0) {
      throw new IllegalArgumentException("--skip-lines must be at least 0, not " + count);
    }
    return with(next -> next.skipLines = count);
  }

  /**
   * Reads only the first rows of a table, and nothing below them.
   *
   * @param count the most rows of values to read. The default is all
   * @return a copy with this setting
   * @throws IllegalArgumentException if the count is below 1
   */
  public ReadOptions withMaxRows(long count) {
    if (count < 1) {
      throw new IllegalArgumentException("--max-rows must be at least 1, not " + count);
    }
    return with(next -> next.maxRows = count);
  }

  /**
   * Picks one part of a file that holds several: a sheet of a workbook, or an array of an .npz file
   * or of a JSON object.
   *
   * @param part its name, or its number from 1
   * @return a copy with this setting
   */
  public ReadOptions withPart(String part) {
    return with(next -> next.part = Objects.requireNonNull(part, "part"));
  }

  /**
   * Declares what else stands for a missing value, besides an empty field, NaN, NA and the like.
   *
   * @param values words, or numbers in any spelling, such as {@code -999.25}
   * @return a copy with this setting
   */
  public ReadOptions withMissingValues(List<String> values) {
    return with(next -> next.missingValues = List.copyOf(values));
  }

  /**
   * Sets what to do about missing values.
   *
   * @param missing whether to refuse, fill or drop them. The default is {@link Missing#REFUSE}
   * @return a copy with this setting
   */
  public ReadOptions withMissing(Missing missing) {
    return with(next -> next.missing = Objects.requireNonNull(missing, "missing"));
  }

  /**
   * Reads places, as {@link dev.warpline.Metric#HAVERSINE} needs them. If no columns are chosen and
   * the header names a latitude and a longitude, those two are the values, in that order.
   *
   * @param places true if the frames are places on the Earth. The default is false
   * @return a copy with this setting
   */
  public ReadOptions withPlaces(boolean places) {
    return with(next -> next.places = places);
  }

  /**
   * Gives each dimension of each series mean 0 and population standard deviation 1. A constant
   * dimension becomes 0.
   *
   * @param normalize true to rescale the values. The default is false
   * @return a copy with this setting
   */
  public ReadOptions withZNormalization(boolean normalize) {
    return with(next -> next.zNormalization = normalize);
  }

  /**
   * Reads a series that has a frame per column, or a set that has a series per column.
   *
   * @param transpose true to swap rows and columns. The default is false
   * @return a copy with this setting
   */
  public ReadOptions withTranspose(boolean transpose) {
    return with(next -> next.transpose = transpose);
  }

  /**
   * Takes the first column of a set as the series' labels.
   *
   * @param labels true if that column holds labels and not values. The default is false
   * @return a copy with this setting
   */
  public ReadOptions withLabels(boolean labels) {
    return with(next -> next.labels = labels);
  }

  /**
   * Sets what separates columns, instead of working it out.
   *
   * @param delimiter such as a comma or a tab. A space stands for any run of spaces and tabs
   * @return a copy with this setting
   * @throws IllegalArgumentException for a quote, a line end or a part of a number
   */
  public ReadOptions withDelimiter(char delimiter) {
    if ("\"\r\n\0.+-eE0123456789".indexOf(delimiter) >= 0) {
      throw new IllegalArgumentException(
          Cells.quote(String.valueOf(delimiter)) + " cannot separate columns of numbers");
    }
    return with(next -> next.delimiter = delimiter);
  }

  /**
   * Sets the decimal mark, instead of working it out. The other mark may group thousands.
   *
   * @param comma true if one and a half is written 1,5, and false for 1.5
   * @return a copy with this setting
   */
  public ReadOptions withDecimalComma(boolean comma) {
    return with(next -> next.decimalComma = comma);
  }

  /**
   * Says whether a row names the columns, instead of working it out.
   *
   * @param header true if one does. With false, only comments may precede the values
   * @return a copy with this setting
   */
  public ReadOptions withHeader(boolean header) {
    return with(next -> next.header = header);
  }

  /**
   * Sets the encoding of text that has no byte-order mark.
   *
   * @param encoding replaces the choice among UTF-8, UTF-16 and windows-1252 that is made from the
   *     content
   * @return a copy with this setting
   */
  public ReadOptions withEncoding(Charset encoding) {
    return with(next -> next.encoding = Objects.requireNonNull(encoding, "encoding"));
  }

  /**
   * Listens for whatever is left out, filled or assumed. By default such notes are discarded.
   *
   * @param notes gets a line for each, which starts with the file's name
   * @return a copy with this setting
   */
  public ReadOptions withNotes(Consumer<String> notes) {
    Objects.requireNonNull(notes, "notes");
    return with(next -> next.notes = (place, text) -> notes.accept(place + ": " + text));
  }

  private ReadOptions with(Consumer<Options> change) {
    return new ReadOptions(settings.with(change));
  }
}
