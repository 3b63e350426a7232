package org.kermack.series;

import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kermack.InputException;

/** What the caller knows about a file. Whatever is left out is found from the file itself. */
public final class ReadOptions {
  /** Keeps the rows that have a value in a column. */
  record Condition(String column, String value) {}

  private final @Nullable String date;
  private final @Nullable String count;
  private final @Nullable String deaths;
  private final @Nullable String by;
  private final @Nullable LocalDate from;
  private final @Nullable LocalDate to;
  private final @Nullable String sheet;
  private final @Nullable DateOrder dateOrder;
  private final @Nullable DecimalMark decimal;
  private final @Nullable Charset encoding;
  private final @Nullable Character separator;
  private final @Nullable String asOf;
  private final @Nullable WeekSystem weekSystem;
  private final @Nullable MissingPolicy missing;
  private final boolean cumulative;
  private final boolean newCounts;
  private final boolean periodStart;
  private final boolean lineList;
  private final NegativePolicy negatives;
  private final List<Condition> where;
  private final List<String> sum;

  private ReadOptions(Builder builder) {
    date = builder.date;
    count = builder.count;
    deaths = builder.deaths;
    by = builder.by;
    from = builder.from;
    to = builder.to;
    sheet = builder.sheet;
    dateOrder = builder.dateOrder;
    decimal = builder.decimal;
    encoding = builder.encoding;
    separator = builder.separator;
    asOf = builder.asOf;
    weekSystem = builder.weekSystem;
    missing = builder.missing;
    cumulative = builder.cumulative;
    newCounts = builder.newCounts;
    periodStart = builder.periodStart;
    lineList = builder.lineList;
    negatives = builder.negatives;
    where = List.copyOf(builder.where);
    sum = List.copyOf(builder.sum);
  }

  /** A builder with nothing set. */
  public static Builder builder() {
    return new Builder();
  }

  /** Leaves everything to the file. */
  public static ReadOptions defaults() {
    return builder().build();
  }

  @Nullable String date() {
    return date;
  }

  @Nullable String count() {
    return count;
  }

  @Nullable String deaths() {
    return deaths;
  }

  @Nullable String by() {
    return by;
  }

  @Nullable LocalDate from() {
    return from;
  }

  @Nullable LocalDate to() {
    return to;
  }

  @Nullable String sheet() {
    return sheet;
  }

  @Nullable DateOrder dateOrder() {
    return dateOrder;
  }

  @Nullable DecimalMark decimal() {
    return decimal;
  }

  @Nullable Charset encoding() {
    return encoding;
  }

  @Nullable Character separator() {
    return separator;
  }

  @Nullable String asOf() {
    return asOf;
  }

  @Nullable WeekSystem weekSystem() {
    return weekSystem;
  }

  @Nullable MissingPolicy missing() {
    return missing;
  }

  boolean cumulative() {
    return cumulative;
  }

  boolean newCounts() {
    return newCounts;
  }

  boolean periodStart() {
    return periodStart;
  }

  /** Whether the caller has said that each row is one case. */
  public boolean lineList() {
    return lineList;
  }

  NegativePolicy negatives() {
    return negatives;
  }

  List<Condition> where() {
    return where;
  }

  List<String> sum() {
    return sum;
  }

  /** Collects options. Columns are named by their headers. */
  public static final class Builder {
    private @Nullable String date;
    private @Nullable String count;
    private @Nullable String deaths;
    private @Nullable String by;
    private @Nullable LocalDate from;
    private @Nullable LocalDate to;
    private @Nullable String sheet;
    private @Nullable DateOrder dateOrder;
    private @Nullable DecimalMark decimal;
    private @Nullable Charset encoding;
    private @Nullable Character separator;
    private @Nullable String asOf;
    private @Nullable WeekSystem weekSystem;
    private @Nullable MissingPolicy missing;
    private boolean cumulative;
    private boolean newCounts;
    private boolean periodStart;
    private boolean lineList;
    private NegativePolicy negatives = NegativePolicy.TAKE_BACK;
    private final List<Condition> where = new ArrayList<>();
    private final List<String> sum = new ArrayList<>();

    private Builder() {}

    /** The column of dates or weeks. */
    public Builder date(String column) {
      this.date = column;
      return this;
    }

    /** The column of counts. */
    public Builder count(String column) {
      this.count = column;
      return this;
    }

    /** The column of deaths. */
    public Builder deaths(String column) {
      this.deaths = column;
      return this;
    }

    /** Makes one series for each value of a column. */
    public Builder by(String column) {
      this.by = column;
      return this;
    }

    /** Keeps the periods that end on or after a day. Running totals are differenced first. */
    public Builder from(LocalDate from) {
      this.from = from;
      return this;
    }

    /**
     * Keeps the periods that end on or before a day, as if later rows and releases were not there.
     */
    public Builder to(LocalDate to) {
      this.to = to;
      return this;
    }

    /** The sheet of a workbook. */
    public Builder sheet(String sheet) {
      this.sheet = sheet;
      return this;
    }

    /** The order of the numbers in a date such as 03/04/20. */
    public Builder dateOrder(DateOrder dateOrder) {
      this.dateOrder = dateOrder;
      return this;
    }

    /** The decimal mark. */
    public Builder decimal(DecimalMark decimal) {
      this.decimal = decimal;
      return this;
    }

    /** The encoding of a text file that has no byte-order mark. */
    public Builder encoding(Charset encoding) {
      this.encoding = encoding;
      return this;
    }

    /** The character between cells. A space stands for any run of spaces. */
    public Builder separator(char separator) {
      this.separator = separator;
      return this;
    }

    /** The column that dates each release. For each date the latest release is taken. */
    public Builder asOf(String column) {
      this.asOf = column;
      return this;
    }

    /** How numbered weeks are dated. */
    public Builder weekSystem(WeekSystem weekSystem) {
      this.weekSystem = weekSystem;
      return this;
    }

    /**
     * What a period with no row or no number stands for. Unless this is given it is unknown, or
     * covered by the next row where the rows follow a schedule.
     */
    public Builder missing(MissingPolicy missing) {
      this.missing = missing;
      return this;
    }

    /** True if the counts are running totals; false leaves it to the layout and the header. */
    public Builder cumulative(boolean cumulative) {
      this.cumulative = cumulative;
      return this;
    }

    /** True if the counts are new ones, whatever the header suggests. */
    public Builder newCounts(boolean newCounts) {
      this.newCounts = newCounts;
      return this;
    }

    /** True if a row's date is its period's first day; false leaves it to the header. */
    public Builder periodStart(boolean periodStart) {
      this.periodStart = periodStart;
      return this;
    }

    /** True if each row is one case; false leaves it to the columns. */
    public Builder lineList(boolean lineList) {
      this.lineList = lineList;
      return this;
    }

    /** What to do with a negative count. By default it is taken back. */
    public Builder negatives(NegativePolicy negatives) {
      this.negatives = negatives;
      return this;
    }

    /** Keeps matching rows. A row must match every column named, in any one of its values. */
    public Builder where(String column, String value) {
      where.add(new Condition(column, value));
      return this;
    }

    /** Adds up the rows that a column tells apart. May be repeated. */
    public Builder sum(String column) {
      sum.add(column);
      return this;
    }

    /**
     * The options as they now stand.
     *
     * @throws InputException if they contradict each other
     */
    public ReadOptions build() {
      if (from != null && to != null && from.isAfter(to)) {
        throw new InputException("--from " + from + " is after --to " + to + ". Swap them.");
      }
      if (cumulative && newCounts) {
        throw new InputException("--cumulative and --new-counts contradict each other. Give one.");
      }
      if (lineList && (count != null || deaths != null || cumulative || asOf != null)) {
        throw new InputException(
            "--line-list counts rows, so it cannot go with --count, --deaths, --cumulative or"
                + " --as-of.");
      }
      if (separator != null && "\"\r\n".indexOf(separator) >= 0) {
        throw new InputException("--separator cannot be a quotation mark or a line break.");
      }
      return new ReadOptions(this);
    }
  }
}
