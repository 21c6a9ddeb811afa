package dev.warpline.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.warpline.io.internal.text.Numbers;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void decimalsOfEveryLengthAreTheNearestDouble() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20_000; trial++) {
      StringBuilder digits = new StringBuilder();
      random.ints(2 + random.nextInt(18), 0, 10).forEach(digits::append);
      if (random.nextInt(4) > 0) {
        digits.insert(1 + random.nextInt(digits.length() - 1), '.');
      }
      String text = new String[] {"", "-", "+"}[trial % 3] + digits;
      assertEquals(Double.parseDouble(text), Numbers.parse(text, false, false), text);
      assertEquals(
          Double.parseDouble(text), Numbers.parse(text.replace('.', ','), true, true), text);
    }
  }
}
