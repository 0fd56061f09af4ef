package org.skerry.internal.model;

/** Fails one evaluation, with a message that is shown to the user as it stands. */
public final class EvaluationException extends Exception {
  private static final long serialVersionUID = 1;

  public EvaluationException(String message) {
    super(message, null, false, false);
  }
}
