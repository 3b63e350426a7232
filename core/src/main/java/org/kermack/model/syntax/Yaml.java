package org.kermack.model.syntax;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;
import org.kermack.text.Names;

/** A YAML value: text, a list or a mapping. Text is never given a type by its looks. */
public final class Yaml {
  /** A key and its value. */
  public record Entry(Yaml key, Yaml value) {
    public String name() {
      return key.text();
    }
  }

  private final Place place;
  private final @Nullable String text;
  private final @Nullable List<Yaml> items;
  private final @Nullable Map<String, Entry> entries;

  Yaml(
      Place place,
      @Nullable String text,
      @Nullable List<Yaml> items,
      @Nullable Map<String, Entry> entries) {
    this.place = place;
    this.text = text;
    this.items = items;
    this.entries = entries;
  }

  /**
   * Reads one document.
   *
   * @throws InputException if it is not YAML, or passes a limit
   */
  public static Yaml parse(String name, String text) {
    return new YamlReader(name, text).document();
  }

  /** Text as it stands, such as an expression on the command line. */
  public static Yaml ofText(String name, String text) {
    return new Yaml(new Place(name, text, 0), text, null, null);
  }

  public Place place() {
    return place;
  }

  public InputException error(String message) {
    return place.error(message);
  }

  public boolean isText() {
    return text != null;
  }

  public boolean isList() {
    return items != null;
  }

  public boolean isMapping() {
    return entries != null;
  }

  public boolean isEmpty() {
    return text != null && text.isBlank();
  }

  public String text() {
    if (text == null) {
      throw error("One value is needed here, not a " + (isList() ? "list." : "mapping."));
    }
    return text.strip();
  }

  public boolean flag() {
    return switch (text().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw error("Write true or false here.");
    };
  }

  /** The items of a list; anything else counts as a list of one. */
  public List<Yaml> items() {
    return items == null ? List.of(this) : items;
  }

  /** The entries of a mapping, in order. An empty value counts as an empty mapping. */
  public List<Entry> entries() {
    if (entries == null && !isEmpty()) {
      throw error("Names with values are needed here, one to a line, as in \"name: value\".");
    }
    return entries == null ? List.of() : List.copyOf(entries.values());
  }

  public Optional<Yaml> find(String key) {
    return Optional.ofNullable(entries == null ? null : entries.get(key)).map(Entry::value);
  }

  /** The entries under a key; none if it is absent. */
  public List<Entry> section(String key) {
    return find(key).map(Yaml::entries).orElse(List.of());
  }

  /** Refuses any key but these. */
  public void allow(List<String> keys) {
    for (Entry entry : entries()) {
      if (!keys.contains(entry.name())) {
        boolean cut =
            entry.value.isEmpty()
                && entries().stream()
                    .anyMatch(piece -> piece.value.isEmpty() && piece.name().contains(")"));
        throw entry.key.error(
            "The key \""
                + entry.name()
                + "\" is not known here. "
                + (cut
                    ? "Between { and }, put an expression that has a comma in quotes."
                    : Names.suggestion(entry.name(), keys, "keys")));
      }
    }
  }

  /** This mapping with one key set. */
  public Yaml with(String key, Yaml value) {
    Map<String, Entry> changed = new LinkedHashMap<>(entries == null ? Map.of() : entries);
    Entry old = changed.get(key);
    changed.put(
        key, new Entry(old == null ? new Yaml(value.place, key, null, null) : old.key, value));
    return new Yaml(place, null, null, changed);
  }

  /** This mapping less some keys. */
  public Yaml without(Collection<String> keys) {
    Map<String, Entry> changed = new LinkedHashMap<>(entries == null ? Map.of() : entries);
    changed.keySet().removeAll(keys);
    return new Yaml(place, null, null, changed);
  }

  /** This tree with each text changed by a function of the nearest key above it, and of itself. */
  public Yaml rewritten(BinaryOperator<String> change) {
    return rewritten("", change);
  }

  private Yaml rewritten(String key, BinaryOperator<String> change) {
    if (text != null) {
      return new Yaml(place, change.apply(key, text), null, null);
    }
    if (items != null) {
      return new Yaml(
          place, null, items.stream().map(item -> item.rewritten(key, change)).toList(), null);
    }
    Map<String, Entry> changed = new LinkedHashMap<>();
    for (Entry entry : entries()) {
      changed.put(entry.name(), new Entry(entry.key, entry.value.rewritten(entry.name(), change)));
    }
    return new Yaml(place, null, null, changed);
  }

  /** Every text in this tree, but not the keys. */
  public Stream<String> texts() {
    return text != null ? Stream.of(text) : children().flatMap(Yaml::texts);
  }

  int size() {
    return 1 + children().mapToInt(Yaml::size).sum();
  }

  int depth() {
    return children().mapToInt(child -> 1 + child.depth()).max().orElse(0);
  }

  private Stream<Yaml> children() {
    return items != null
        ? items.stream()
        : entries == null ? Stream.empty() : entries.values().stream().map(Entry::value);
  }

  /** As YAML that reads back the same. Comments and layout are not kept. */
  @Override
  public String toString() {
    return isMapping() ? block("") : inline();
  }

  private String block(String indent) {
    StringBuilder out = new StringBuilder();
    for (Entry entry : entries()) {
      Yaml value = entry.value;
      out.append(indent).append(entry.key.inline()).append(':');
      if (value.isMapping() && !value.entries().isEmpty()) {
        out.append('\n').append(value.block(indent + "  "));
      } else {
        boolean plain = value.isText() && value.text().matches("[\\w(][\\w ().,=*/+^<>-]*");
        out.append(' ').append(plain ? value.text() : value.inline()).append('\n');
      }
    }
    return out.toString();
  }

  private String inline() {
    if (isList()) {
      return items().stream().map(Yaml::inline).collect(Collectors.joining(", ", "[", "]"));
    }
    if (isMapping()) {
      return entries().stream()
          .map(entry -> entry.key.inline() + ": " + entry.value.inline())
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return text().matches("-?[\\w.][\\w.+-]*")
        ? text()
        : "'" + text().replace("'", "''").replace('\n', ' ') + "'";
  }
}
