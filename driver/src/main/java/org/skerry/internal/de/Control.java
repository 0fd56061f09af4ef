package org.skerry.internal.de;

import org.skerry.internal.search.Adaptation;

/** Sets each attempt's F and CR. */
interface Control extends Part {
  /** Returns the F and CR that it draws around just now. */
  Adaptation adaptation();
}
