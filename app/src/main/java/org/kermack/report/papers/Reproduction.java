package org.kermack.report.papers;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kermack.Note;
import org.kermack.Tasks;
import org.kermack.report.Block;
import org.kermack.report.Numerals;
import org.kermack.report.Report;
import org.kermack.report.Table;
import org.kermack.report.Words;
import org.kermack.report.papers.Finding.Status;
import org.kermack.text.Phrases;

/** Works out the papers' numbers and figures, and lays them beside the printed ones. */
public final class Reproduction {
  private record Drawn(Paper paper, String name, Lab.Attempt<Block> attempt) {}

  private final List<Paper> papers;
  private final Optional<Path> data;
  private final List<Finding> findings = new ArrayList<>();
  private final List<Drawn> figures = new ArrayList<>();

  /** Runs everything. What fails or lacks its data is recorded, and stops nothing else. */
  public Reproduction(
      List<Paper> papers, Optional<Path> data, Runner runner, Tasks.Progress progress) {
    this.papers = List.copyOf(papers);
    this.data = data;
    List<Outline> outlines = papers.stream().map(Paper::outline).toList();
    int total = outlines.stream().mapToInt(one -> one.quantities.size() + one.figures.size()).sum();
    for (int i = 0; i < papers.size(); i++) {
      Lab lab = new Lab(runner, data);
      for (Outline.Quantity quantity : outlines.get(i).quantities) {
        findings.add(
            new Finding(papers.get(i), quantity, lab.attempt(quantity.ours()::applyAsDouble)));
        progress.done(findings.size() + figures.size(), total);
      }
      for (Outline.Figure figure : outlines.get(i).figures) {
        figures.add(new Drawn(papers.get(i), figure.name(), lab.attempt(figure.draw())));
        progress.done(findings.size() + figures.size(), total);
      }
    }
  }

  /** A warning for the missing files, and one for each step that failed. */
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>();
    List<String> missing =
        papers.stream()
            .flatMap(this::attempts)
            .flatMap(attempt -> attempt.missing().stream())
            .distinct()
            .toList();
    if (!missing.isEmpty()) {
      notes.add(
          Note.warning(
              data.map(folder -> folder + " lacks ").orElse("Without --data there is no ")
                  + Phrases.list(missing, missing.size())
                  + ". What needs "
                  + (missing.size() == 1 ? "it" : "them")
                  + " is left out; docs/reproduce.md says where each file is published."));
    }
    for (Paper paper : papers) {
      attempts(paper)
          .map(Lab.Attempt::failure)
          .filter(failure -> !failure.isEmpty())
          .distinct()
          .forEach(
              failure ->
                  notes.add(Note.warning("A step for " + paper.authors + " failed. " + failure)));
    }
    return notes;
  }

  /** A row for each quantity. */
  public Table table() {
    return Table.of("reproduce", findings)
        .text("paper", finding -> finding.paper().key())
        .text("quantity", finding -> finding.quantity().name())
        .number("paper_value", finding -> finding.quantity().printed().value())
        .number("ours", Finding::ours)
        .text("status", finding -> finding.status().words)
        .text("reason", Finding::reason)
        .text("command", finding -> commands(finding.attempt()))
        .build();
  }

  /** A row for each paper. */
  public Table overview() {
    Table.Builder<Paper> table =
        Table.of("overview", papers).link("Paper", paper -> paper.authors, Paper::key);
    for (Status status : Status.values()) {
      table.number(status.words, paper -> count(of(paper), status));
    }
    return table.build();
  }

  public Report report() {
    List<Report.Section> sections = new ArrayList<>();
    sections.add(
        new Report.Section(
            "overview",
            "Overview",
            List.of(
                new Block.Tabular(
                    overview(),
                    "Ours agrees if it rounds to the printed digits, lies within the paper's own"
                        + " margin, or is within 0.1% of what one of its equations gives. \"Not"
                        + " printed\" measures a claim for which the paper gives no number."))));
    papers.forEach(paper -> sections.add(section(paper)));
    return new Report(
        "The papers, reproduced",
        data.map(folder -> "With the data in " + folder).orElse("Without data"),
        summary(),
        sections);
  }

  private List<String> summary() {
    int agreeing = count(findings, Status.AGREES);
    int differing = count(findings, Status.DIFFERS);
    long drawn = figures.stream().filter(figure -> figure.attempt.result().isPresent()).count();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Of "
            + Words.count(agreeing + differing, "value")
            + " that could be compared, "
            + agreeing
            + " came out as in the papers and "
            + differing
            + " did not. Every number of ours was computed in this run.");
    int leftOut = count(findings, Status.LEFT_OUT);
    int failed = count(findings, Status.FAILED);
    if (leftOut + failed > 0 || drawn < figures.size()) {
      sentences.add(
          "Values left out for want of data: "
              + leftOut
              + ". Values that failed: "
              + failed
              + ". Figures drawn: "
              + drawn
              + " of "
              + figures.size()
              + ".");
    }
    return sentences;
  }

  private Report.Section section(Paper paper) {
    List<Lab.Step> steps =
        attempts(paper).flatMap(attempt -> attempt.steps().stream()).distinct().toList();
    List<Block> blocks = new ArrayList<>();
    blocks.add(new Block.Paragraph(paper.citation));
    blocks.add(
        new Block.Tabular(
            Table.of(paper.key(), of(paper))
                .text("Quantity", finding -> finding.quantity().name())
                .number(
                    "Paper",
                    finding -> finding.quantity().printed().value(),
                    finding -> finding.quantity().printed().text())
                .number("Ours", Finding::ours, Reproduction::worded)
                .text("Status", finding -> finding.status().words)
                .text("Reason", Finding::reason)
                .text("Steps", finding -> numbers(finding.attempt(), steps))
                .build(),
            "The steps are listed at the end of this section."));
    for (Drawn figure : figures) {
      if (figure.paper == paper) {
        blocks.add(new Block.Heading(figure.name));
        figure.attempt.result().ifPresent(blocks::add);
        blocks.add(new Block.Paragraph(origin(figure.attempt, steps)));
      }
    }
    blocks.add(new Block.Heading("Steps"));
    blocks.add(
        new Block.Paragraph("Add --out DIR to a command for all its tables and its report."));
    for (int i = 0; i < steps.size(); i++) {
      blocks.add(new Block.Listing(steps.get(i).text() + "  # " + (i + 1)));
      if (!steps.get(i).warnings().isEmpty()) {
        blocks.add(new Block.Notes(steps.get(i).warnings()));
      }
    }
    return new Report.Section(paper.key(), paper.authors, blocks);
  }

  private static String worded(Finding finding) {
    double ours = finding.ours();
    if (Double.isNaN(ours)) {
      return finding.attempt().result().isPresent() ? "none" : "";
    }
    return ours == Math.rint(ours) ? Numerals.fixed(ours, 0) : Numerals.significant(ours, 4);
  }

  private static String origin(Lab.Attempt<Block> figure, List<Lab.Step> steps) {
    if (figure.result().isEmpty()) {
      return figure.failure().isEmpty()
          ? "Left out. " + Finding.needs(figure.missing())
          : "Failed. " + figure.failure();
    }
    return (figure.steps().size() == 1 ? "From step " : "From steps ")
        + numbers(figure, steps)
        + "."
        + (figure.missing().isEmpty()
            ? ""
            : " The data is left out. " + Finding.needs(figure.missing()));
  }

  private static String numbers(Lab.Attempt<?> attempt, List<Lab.Step> steps) {
    return attempt.steps().stream()
        .map(step -> steps.indexOf(step) + 1)
        .sorted()
        .map(String::valueOf)
        .collect(Collectors.joining(", "));
  }

  private static String commands(Lab.Attempt<?> attempt) {
    return attempt.steps().stream().map(Lab.Step::text).collect(Collectors.joining("; "));
  }

  private List<Finding> of(Paper paper) {
    return findings.stream().filter(finding -> finding.paper() == paper).toList();
  }

  private Stream<Lab.Attempt<?>> attempts(Paper paper) {
    return Stream.concat(
        of(paper).stream().map(Finding::attempt),
        figures.stream().filter(figure -> figure.paper == paper).map(Drawn::attempt));
  }

  private static int count(List<Finding> some, Status status) {
    return (int) some.stream().filter(finding -> finding.status() == status).count();
  }
}
