package org.kermack.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.kermack.model.BuiltInModels;
import org.kermack.testing.Chromium;
import org.kermack.testing.Kermack;
import org.kermack.testing.Regions;

/** The workbench in a browser, as a user meets it. */
class PageTest {
  private static final int PATIENCE_MILLIS = 60_000;

  private static Chromium chromium;

  private final List<String> faults = new ArrayList<>();
  private Server server;
  private Page page;

  @BeforeAll
  static void start() {
    chromium = new Chromium();
    PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
  }

  @AfterAll
  static void stop() {
    if (chromium != null) {
      chromium.close();
    }
  }

  @BeforeEach
  void open() {
    server = new Server();
    String address = server.address().toString();
    page = chromium.page(1280);
    page.setDefaultTimeout(PATIENCE_MILLIS);
    page.onPageError(faults::add);
    page.onRequest(
        request -> {
          if (!request.url().startsWith(address) && !request.url().matches("(?s)(data|blob):.*")) {
            faults.add("A request to " + request.url());
          }
        });
    page.navigate(address);
    page.waitForSelector("#examples button");
  }

  @AfterEach
  void close() {
    page.close();
    server.close();
    assertThat(faults).isEmpty();
  }

  private Locator at(String selector) {
    return page.locator(selector);
  }

  private void choose(String input, String name, String text) {
    at(input).setInputFiles(new FilePayload(name, "text/plain", text.getBytes(UTF_8)));
  }

  private Path download(String selector) {
    return page.waitForDownload(() -> at(selector).first().click()).path();
  }

  /** An outbreak whose growth falls with mobility, and a second column to mistake for it. */
  private static String dated(String header, boolean mobility) {
    StringBuilder csv = new StringBuilder(header + "\n");
    double cases = 200;
    for (int day = 0; day < 80; day++) {
      cases *= Math.exp(day < 38 ? 0.08 : -0.04);
      csv.append(LocalDate.of(2021, 3, 1).plusDays(day))
          .append(mobility ? "," + (day < 30 ? 0 : -50) : ",1000," + Math.round(cases))
          .append('\n');
    }
    return csv.toString();
  }

  @Test
  void dataIsDroppedCorrectedAnalysedAndExplained() throws IOException {
    page.evaluate(
        """
        text => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text], 'town.csv'));
          document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));
        }
        """,
        dated("date,cases,admitted", false));
    assertThat(at("#reading [name=count] option:checked")).hasText("cases (found)");
    assertThat(at("#reading-summary")).containsText("80,000 in all");
    at("#reading [name=count]").selectOption("admitted");
    at("#reading [name=disease]").selectOption("covid19");
    assertThat(at("#analysis .command code"))
        .hasText(
            "kermack analyze town.csv --count admitted --disease covid19 --out kermack-analyze");
    assertThat(at("#analysis .summary")).containsText("halve");
    assertThat(at("#preview th.used").last()).containsText("admitted");

    assertThat(download("#analysis .saves >> text=SVG")).content(UTF_8).startsWith("<svg xmlns");
    assertThat(ImageIO.read(download("#analysis .saves >> text=PNG").toFile()).getWidth())
        .isEqualTo(1800);
    assertThat(Files.readAllLines(download("#analysis .saves >> text=CSV"))).hasSizeGreaterThan(2);
    assertThat(download("#analysis >> text=Download the report"))
        .content(UTF_8)
        .contains("Epidemic analysis");

    choose("#mobility-file", "moves.csv", dated("date,change", true));
    at("#mobility [name=other]").fill("unit=change");
    page.keyboard().press("Enter");
    assertThat(at("#drivers .command code")).containsText("--mobility moves.csv,unit=change");
    assertThat(at("#drivers .plot").first()).isVisible();

    int port = server.address().getPort();
    server.close();
    server = new Server(port, Limits.USUAL);
    page.reload();
    assertThat(at("#drivers .plot").first()).isVisible();
    at("#data-switch [value=analysis]").click();
    assertThat(at("#analysis .summary")).containsText("halve");
    assertThat(at("#reading [name=count]")).hasValue("admitted");
  }

  @Test
  void slidersRedrawAndARunCanBePinned() throws IOException {
    at("nav >> text=Model").click();
    Locator r0 = at("#run-figures dd").first();
    assertThat(r0).hasText("3.50");
    Locator curve = at("#run-charts .plot path.line").first();
    String before = curve.getAttribute("d");
    at("#pin").click();
    at("#sliders [name=beta]").press("ArrowLeft");
    assertThat(r0).hasText("3.40");
    at("#sliders [name=t_lock]").fill("30");
    assertThat(at("#run-events")).containsText("lock on 24 Feb 2020");
    assertThat(curve).not().hasAttribute("d", before);

    page.reload();
    assertThat(r0).hasText("3.40");
    assertThat(at("#pinned tbody tr")).containsText("3.50");
    assertThat(at("#run-charts .plot path.dashed")).hasCount(3);
    assertThat(at("#diagram img")).isVisible();
    String command = at("#run-command code").textContent();
    assertThat(command).isEqualTo("kermack simulate sior --set beta=0.34 --set t_lock=30");
    assertThat(Files.readString(download("#run-table")))
        .isEqualTo(
            Kermack.run((Object[]) command.substring("kermack ".length()).split(" ", -1)).out());
    assertThat(download("#model-download")).content(UTF_8).contains("beta: 0.34", "t_lock: 30");

    page.setViewportSize(375, 700);
    assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth")).isEqualTo(true);
  }

  @Test
  void aFitIsCancelledRunAgainAndGivesScenariosTheirBands() {
    at("#try-example").click();
    at("nav >> text=Model").click();
    at("#model-picker").selectOption("sir.yaml");
    assertThat(at("#run-title")).hasText("SIR");
    at("nav >> text=Fit and decide").click();
    // The first fit is made long, or it could end before Cancel arrives.
    List<String> lengthened = new ArrayList<>();
    page.route(
        Pattern.compile("/jobs(\\?.*)?$"),
        route -> {
          String order =
              route
                  .request()
                  .postData()
                  .replace("\"arguments\":[", "\"arguments\":[\"--draws=100000\",");
          lengthened.add(order);
          route.resume(new Route.ResumeOptions().setPostData(order));
        },
        new Page.RouteOptions().setTimes(1));
    at("#fit-start").click();
    at("#fitted >> text=Cancel").click();
    assertThat(at("#fitted h2")).hasText("Cancelled");
    assertThat(lengthened).singleElement().asString().contains("--draws=100000");

    at("#fitted >> text=Start again").click();
    assertThat(at("#fitted button:enabled")).hasText("Cancel");
    page.reload();
    assertThat(at("#fitted .summary")).containsText(Pattern.compile("R0.* is 1\\.[789]"));
    assertThat(download("#fitted .gallery .chart:nth-child(2) >> text=SVG"))
        .content(UTF_8)
        .contains("<title>I0");
    assertThat(at("#scenario-subject")).containsText("with the fit's draws");

    at("#scenario-add").click();
    at(".scenario [type=date]").fill("1918-09-25");
    at("#scenario-start").click();
    assertThat(at("#compared .summary"))
        .containsText(Pattern.compile("measure_1: .* fewer infections"));
    assertThat(at("#compared .plot").first().locator("path.band")).hasCount(3);
    assertThat(at("#compared .command code")).containsText("--fit kermack-fit");

    at("nav >> text=Model").click();
    at("#sliders [name=gamma]").fill("0.3");
    at("nav >> text=Fit and decide").click();
    assertThat(at("#fit-stale")).isVisible();
    assertThat(at("#scenario-subject")).containsText("Without a fit");
  }

  @Test
  void aListOfCasesIsFittedAsTheModelSays() {
    choose("#data-file", "list.csv", "id,onset\n1,2021-03-01\n2,2021-03-01\n3,2021-03-02\n");
    at("nav >> text=Model").click();
    choose("#model-file", "own.yaml", BuiltInModels.text("school-sir").replace("in_bed", "cases"));
    at("nav >> text=Fit and decide").click();
    assertThat(at("#fit-form [name=mean] option:checked")).hasText("What the model says: cases");
  }

  @Test
  void aBrokenFileSaysWhereAndAnotherCanFollow() {
    choose(
        "#data-file",
        "broken.csv",
        "date,cases\n2021-03-01,5\n2021-03-02,6\n2021-03-03,many\n2021-03-04,9\n");
    assertThat(at("#analysis .problem")).containsText(Pattern.compile("broken.csv, line 4.*many"));
    at("#examples >> text=sars-2003").click();
    assertThat(at("#analysis .summary")).containsText("Rt");
  }

  @Test
  void aBrokenModelShowsItsLineAndSurvivesAReload() {
    String good = BuiltInModels.text("sir");
    String broken = good.replace("rate: gamma", "rate: gama");
    int line = broken.lines().toList().indexOf("    rate: gama") + 1;
    at("nav >> text=Model").click();
    assertThat(at("#run-figures dd").first()).hasText("3.50");
    at("#model-text").fill(broken);
    assertThat(at("#model-problem")).containsText(Pattern.compile("Line " + line + " .*gamma"));
    page.reload();
    assertThat(at("#editor .wrong")).hasText("rate: gama");
    assertThat(at("#model-text")).hasValue(broken);
    at("#model-text").fill(good);
    assertThat(at("#run-figures dd").first()).hasText("2.50");
    assertThat(at(".problem")).hasCount(0);
  }

  @Test
  void markupInARegionsNameStaysText() {
    choose("#data-file", "<b>regions.csv", Regions.CSV);
    at("#reading [name=by]").selectOption("region");
    assertThat(at("#analysis .command code")).containsText("--by region");
    at("#analysis .picker select").selectOption("Zürich");
    assertThat(at("#analysis [data-section^=group] h2")).hasText("Zürich");
    at("#analysis .picker select").selectOption("");
    at("#analysis td a").filter(new Locator.FilterOptions().setHasText("onerror")).click();
    assertThat(at("#analysis [data-section^=group] h2")).hasText(Regions.MARKUP);
    assertThat(download("#analysis .saves >> text=SVG"))
        .content(UTF_8)
        .contains("&lt;img src=x")
        .doesNotContain("<img");

    at("nav >> text=Model").click();
    assertThat(at("#run-figures dd").first()).hasText("3.50");
    at("#model-text").fill(BuiltInModels.text("sior-regions").replace("north", "'<img src=x>'"));
    assertThat(at("#run-events")).containsText("lift in <img src=x>");
    assertThat(at("main img[src=x], main b")).hasCount(0);
    assertThat(page).hasTitle("Model: Kermack");
  }
}
