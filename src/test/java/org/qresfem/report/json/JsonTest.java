package org.qresfem.report.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.qresfem.result.Scope;

class JsonTest {
  private record Row(
      double logLikelihood, double se, String absent, Scope scope, double[] values) {}

  @Test
  void writesRecordsMapsAndArrays() {
    double[] values = {0.1, 2e23, Double.NaN, Double.NEGATIVE_INFINITY};
    Row row = new Row(-1, Double.NaN, null, Scope.LEFT_OUT, values);
    assertThat(Json.write(Json.object("format", 1, "none", null, "a\"b", List.of(), "row", row)))
        .isEqualTo(
            """
            {
              "format": 1,
              "none": null,
              "a\\"b": [],
              "row": {
                "log_likelihood": -1.0,
                "scope": "left-out",
                "values": [ 0.1, 2.0E23, null, "-Inf" ]
              }
            }
            """);
  }
}
