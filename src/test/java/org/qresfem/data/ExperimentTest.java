package org.qresfem.data;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.qresfem.BadInputException;
import org.qresfem.strategy.History;

/** An experiment that a program builds is checked as one that is read. */
class ExperimentTest {
  private static final Choices ONE = Choices.builder().add(History.START, true).build();
  private static final Subject ANN = new Subject("ann", ONE, Map.of("age", 20.0));

  private static Treatment treatment(Subject... subjects) {
    return new Treatment("A", null, List.of(subjects));
  }

  private static void refused(String cause, Treatment... treatments) {
    assertThatThrownBy(
            () -> new Experiment(List.of(treatments), List.of("age"), Map.of(), "", List.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void whatNoModelCouldUseIsRefused() {
    refused("no treatments");
    refused("\"A\" occurs twice", treatment(ANN), treatment(ANN));
    refused("no subjects", treatment());
    refused("\"ann\" twice", treatment(ANN, ANN));
    refused("without choices", treatment(new Subject("bo", Choices.builder().build(), Map.of())));
    refused("covariate \"age\"", treatment(new Subject("bo", ONE, Map.of())));
  }
}
