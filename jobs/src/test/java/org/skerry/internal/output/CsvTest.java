package org.skerry.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class CsvTest {
  @Test
  void textStaysTextAndNumbersStayNumbers() {
    assertThat(Csv.line("=1+1", "+a", "-2", "@x", "\t=y", -2.0, -3L, 0.1, null, true))
        .isEqualTo("'=1+1,'+a,'-2,'@x,\"'\t=y\",-2,-3,0.1,,true\n");
    assertThat(Csv.line("a,b", "a;=b", "say \"hi\"", "two\nlines", " x"))
        .isEqualTo("\"a,b\",\"a;=b\",\"say \"\"hi\"\"\",\"two\nlines\",\" x\"\n");
  }

  @Test
  void numbersRoundTrip() {
    Random random = new Random(1);
    double[] edges = {0, -0.0, 1e15, 1e15 - 1, 0x1p63, Double.MIN_VALUE, Double.MAX_VALUE};
    for (int i = 0; i < 5000; i++) {
      double value = i < edges.length ? edges[i] : Double.longBitsToDouble(random.nextLong());
      assertThat(Double.doubleToLongBits(Double.parseDouble(Numbers.exact(value))))
          .isEqualTo(Double.doubleToLongBits(value));
    }
  }
}
