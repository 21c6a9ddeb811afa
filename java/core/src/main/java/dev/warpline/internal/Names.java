package dev.warpline.internal;

import java.util.Locale;

/** What messages call a setting. */
public final class Names {
  private Names() {}

  /** Such as {@code open-end}, as on the command line. */
  public static String of(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
