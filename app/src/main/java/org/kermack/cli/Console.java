package org.kermack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Locale;
import org.kermack.report.Words;

/** The standard streams, always in UTF-8, and whether a person is looking at each. */
public record Console(
    InputStream in,
    OutputStream out,
    PrintStream err,
    boolean outIsTerminal,
    boolean errIsTerminal) {

  private static final int BUFFER_BYTES = 1 << 17;

  /** Whoever read the output has all that they want, as with {@code | head}. */
  static final class ClosedPipe extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Text that can be written to any place. */
  @FunctionalInterface
  interface Content {
    void writeTo(Writer writer) throws IOException;
  }

  /** Java cannot ask of one stream whether it is a terminal, so the Unix launchers tell. */
  public static Console system() {
    String terminals = System.getProperty("kermack.terminals");
    if (terminals == null) {
      terminals = isInteractive() ? "out" : "";
    }
    return new Console(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        terminals.contains("out"),
        terminals.contains("err"));
  }

  /** Whether both input and output are a terminal. From Java 22, a console need not be one. */
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no other way to ask
  private static boolean isInteractive() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (Runtime.version().feature() < 22
              || (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  /** Has no input, and keeps no output. */
  static Console silent() {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return new Console(
        InputStream.nullInputStream(),
        nowhere,
        new PrintStream(nowhere, false, UTF_8),
        false,
        false);
  }

  /** Writes a line to standard error. */
  void tell(String line) {
    err.print(Words.printable(line) + "\n");
  }

  void print(String text) {
    write(writer -> writer.write(text));
  }

  void write(Content content) {
    try {
      Writer writer = new OutputStreamWriter(new BufferedOutputStream(out, BUFFER_BYTES), UTF_8);
      content.writeTo(writer);
      writer.flush();
    } catch (IOException e) {
      String reason = String.valueOf(e.getMessage());
      if (isClosedPipe(reason)) {
        throw new ClosedPipe();
      }
      throw new UncheckedIOException("Standard output could not be written: " + reason + ".", e);
    }
  }

  /**
   * Java gives only the system's words for a failure, and those are in the user's language. So this
   * breaks a pipe of its own, to learn them.
   */
  private static boolean isClosedPipe(String reason) {
    if (reason.toLowerCase(Locale.ROOT).contains("pipe")) {
      return true;
    }
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException e) {
      return reason.equals(e.getMessage());
    }
  }
}
