package org.kermack.cli;

import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.report.Provenance;
import org.kermack.series.DataSource;

/** Opens what a user names as input, each only once, and remembers it. */
final class Inputs {
  private final InputStream standardInput;
  private final Map<String, DataSource> opened = new LinkedHashMap<>();
  private final List<Path> files = new ArrayList<>();
  private final @Nullable Function<String, DataSource> given;

  /** With {@code given}, names mean only what that opens: no file, address or standard input. */
  Inputs(InputStream standardInput, @Nullable Function<String, DataSource> given) {
    this.standardInput = standardInput;
    this.given = given;
  }

  /** Whether the machine's files are out of reach, even for asking whether one exists. */
  boolean isSealed() {
    return given != null;
  }

  /** Whether a sealed run has a file of this name. */
  boolean isGiven(String name) {
    try {
      return given != null && given.apply(name) != null;
    } catch (InputException e) {
      return false;
    }
  }

  /** Opens a path, an http(s) address, "-" or "example:NAME". */
  DataSource open(String name) {
    return opened.computeIfAbsent(name, this::load);
  }

  /** Opens a file, whatever its name looks like. */
  DataSource open(Path file) {
    if (isSealed()) {
      return open(file.toString());
    }
    files.add(file);
    return opened.computeIfAbsent(file.toString(), name -> DataSource.of(file));
  }

  /** Remembers an input that did not come from the user's files. */
  DataSource record(DataSource source) {
    return opened.computeIfAbsent(source.name(), name -> source);
  }

  private DataSource load(String name) {
    if (name.isEmpty()) {
      throw new InputException("The name of a file is empty.");
    }
    if (name.startsWith(Example.PREFIX)) {
      return Example.named(name).source();
    }
    if (given != null) {
      return given.apply(name);
    }
    if (name.equals("-")) {
      files.add(Path.of("/dev/stdin")); // leads to the file, if one was redirected
      return DataSource.of("standard input", standardInput);
    }
    try {
      if (isAddress(name)) {
        return DataSource.of(new URI(name));
      }
      files.add(Path.of(name));
      return DataSource.of(Path.of(name));
    } catch (URISyntaxException e) {
      throw new InputException(
          "The address is not valid: "
              + e.getReason()
              + " at character "
              + (e.getIndex() + 1)
              + ". Write a space as %20.",
          e);
    } catch (InvalidPathException e) {
      throw new InputException("\"" + name + "\" is not a path: " + e.getReason() + ".", e);
    }
  }

  private static boolean isAddress(String name) {
    return name.regionMatches(true, 0, "http://", 0, 7)
        || name.regionMatches(true, 0, "https://", 0, 8);
  }

  /** All that was opened, by the name that opens it. */
  Map<String, DataSource> sources() {
    return new LinkedHashMap<>(opened);
  }

  /** Takes the {@link #sources} of a run on another machine, in place of this one's files. */
  void adopt(Map<String, DataSource> sources) {
    opened.putAll(sources);
  }

  /** Whether a file was opened or adopted, so that it need not be on disk. */
  boolean has(Path file) {
    return opened.containsKey(file.toString());
  }

  List<Path> files() {
    return List.copyOf(files);
  }

  List<Provenance.Input> checksums() {
    return opened.values().stream()
        .map(source -> new Provenance.Input(source.name(), source.sha256()))
        .toList();
  }

  /** An argument without the password and query of any address in it, since reports get shared. */
  String withoutSecrets(String argument) {
    String safe = argument;
    for (Map.Entry<String, DataSource> input : opened.entrySet()) {
      if (isAddress(input.getKey())) {
        safe = safe.replace(input.getKey(), input.getValue().name());
      }
    }
    return safe;
  }
}
