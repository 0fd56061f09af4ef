package org.skerry.internal.problemfile;

import java.io.Serializable;
import org.skerry.internal.settings.Settings;

/** What a file says about its evaluations. */
record Traits(boolean noisy, boolean expensive) implements Serializable {
  static Traits read(Settings root) {
    return new Traits(
        root.flag("noisy", false, "whether one point may give different values"),
        root.flag("expensive", false, "whether each evaluation gets a task and a journal line"));
  }
}
