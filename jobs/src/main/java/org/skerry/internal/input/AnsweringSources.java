package org.skerry.internal.input;

import java.util.List;

/** Sources whose every answer passes through the form that a record keeps. */
abstract class AnsweringSources implements Sources {
  abstract byte[] answer(Question question, String path);

  @Override
  public final Kind kind(String path) {
    return Kind.valueOf(Question.decode(answer(Question.KIND, path)).get(0));
  }

  @Override
  public final byte[] read(String path) {
    return answer(Question.FILE, path);
  }

  @Override
  public final List<String> list(String folder) {
    return Question.decode(answer(Question.FOLDER, folder));
  }
}
