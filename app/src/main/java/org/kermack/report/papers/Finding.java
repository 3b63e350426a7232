package org.kermack.report.papers;

import java.util.List;
import org.kermack.text.Phrases;

/** One of a paper's quantities, with what came of it. */
record Finding(Paper paper, Outline.Quantity quantity, Lab.Attempt<Double> attempt) {
  enum Status {
    AGREES("agrees"),
    DIFFERS("differs"),
    NOT_PRINTED("not printed"),
    LEFT_OUT("left out"),
    FAILED("failed");

    final String words;

    Status(String words) {
      this.words = words;
    }
  }

  double ours() {
    return attempt.result().orElse(Double.NaN);
  }

  Status status() {
    if (attempt.result().isEmpty()) {
      return attempt.failure().isEmpty() ? Status.LEFT_OUT : Status.FAILED;
    }
    if (!quantity.printed().exists()) {
      return Status.NOT_PRINTED;
    }
    return quantity.printed().agreesWith(ours()) ? Status.AGREES : Status.DIFFERS;
  }

  String reason() {
    return switch (status()) {
      case AGREES -> "";
      case DIFFERS, NOT_PRINTED ->
          quantity.reason().isEmpty() ? "No reason is known." : quantity.reason();
      case LEFT_OUT -> needs(attempt.missing());
      case FAILED -> attempt.failure();
    };
  }

  static String needs(List<String> files) {
    return "It needs " + Phrases.list(files, files.size()) + ".";
  }
}
