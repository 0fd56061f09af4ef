package org.skerry.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** The code blocks of the manual's pages. */
final class Snippets {
  private Snippets() {}

  static List<String> of(String page, String language) throws IOException {
    List<String> blocks =
        Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
            .matcher(Files.readString(Launch.ROOT.resolve(page)))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(blocks).as("%s blocks in %s", language, page).isNotEmpty();
    return blocks;
  }
}
