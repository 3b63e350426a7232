package org.kermack;

import org.jspecify.annotations.Nullable;

/** Something that the reader of a result should know, in whole sentences of plain text. */
public record Note(Kind kind, String text) {

  /** How much a note matters. */
  public enum Kind {
    /** Something was guessed or taken as given. */
    ASSUMPTION,
    /** Something in the data or the fit may make a result misleading. */
    WARNING
  }

  // Written out, because a record's own are linked at first use, which slows every start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Note note && kind == note.kind && text.equals(note.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  public static Note assumption(String text) {
    return new Note(Kind.ASSUMPTION, text);
  }

  public static Note warning(String text) {
    return new Note(Kind.WARNING, text);
  }
}
