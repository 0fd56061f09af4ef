package org.skerry.internal.simulator;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The templates and files that travel with the model, by their paths in an evaluation's folder. */
final class Shipment implements Serializable {
  private static final long serialVersionUID = 1;

  record Item(Template content, boolean executable) implements Serializable {
    private void write(Path file, double[] x) throws IOException {
      Files.createDirectories(file.getParent());
      Files.write(file, content.render(x));
      if (executable && !file.toFile().setExecutable(true, false)) {
        throw new IOException(file + " cannot be made executable");
      }
    }
  }

  private final Map<String, Item> items;
  private final Set<String> folders;
  private final List<String> results;

  /** {@code results} are the files that outputs are read from. */
  Shipment(Map<String, Item> items, Set<String> folders, List<String> results) {
    this.items = new TreeMap<>(items);
    this.folders = new TreeSet<>(folders);
    this.results = List.copyOf(results);
  }

  /** Returns a path in its normal form, unless it leads out of the folder that it starts in. */
  static Optional<String> inside(String path) {
    try {
      Path normal = Path.of(path).normalize();
      boolean outside = normal.isAbsolute() || normal.startsWith("..");
      return outside ? Optional.empty() : Optional.of(normal.toString());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Fills a new folder with copies, so that a simulator may change them. */
  void unpack(Path folder, double[] x) throws IOException {
    for (String name : folders) {
      Files.createDirectories(folder.resolve(name));
    }
    for (Map.Entry<String, Item> item : items.entrySet()) {
      item.getValue().write(folder.resolve(item.getKey()), x);
    }
  }

  /** Readies a worker's folder for its next point, with no result left from the last. */
  void refresh(Path folder, double[] x) throws IOException {
    for (String name : results) {
      Files.deleteIfExists(folder.resolve(name));
    }
    for (Map.Entry<String, Item> item : items.entrySet()) {
      if (!item.getValue().content().isConstant() || results.contains(item.getKey())) {
        item.getValue().write(folder.resolve(item.getKey()), x);
      }
    }
  }
}
