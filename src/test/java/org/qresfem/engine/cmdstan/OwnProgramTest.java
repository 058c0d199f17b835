package org.qresfem.engine.cmdstan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qresfem.testing.Cli;

/** {@code --stan-program} on unchanged exports, and on one program with every oddity. */
class OwnProgramTest {
  @TempDir static Path folder;

  /** Two treatments of the example, whose subjects are aged 20 and 30. */
  private static Path data;

  private static Path odd;

  @BeforeAll
  static void export() throws IOException {
    Tools.cmdstan();
    List<String> rows =
        Files.readAllLines(Path.of("data/example.csv")).stream()
            .filter(row -> row.matches("(treatment|D75R32|D75R40),.*"))
            .map(
                row ->
                    row + (row.startsWith("t") ? ",age" : row.startsWith("D75R32") ? ",20" : ",30"))
            .toList();
    data = Files.write(folder.resolve("two.csv"), rows);
    Cli.run("stan", "export", data, "--out", folder).succeeded();
    // Every added parameter has a proper prior and no part in the likelihood.
    String source =
        Files.readString(exported("sfem"))
            // The plain loop that a comment offers in place of the quick likelihood.
            .replaceAll("(?m)^    //   (?=for |  |})", "    ")
            .replaceAll("pattern_log_lik = mixture_log_lik[^;]*;", "")
            .replace("log_shares", "logs")
            .replaceAll("\\blog_lik\\b", "terms")
            .replaceAll("(real<.*>) epsilon;", "array[1] $1 epsilon;")
            .replace("rep_matrix(epsilon,", "rep_matrix(epsilon[1],")
            .replace(
                "\ndata {\n",
                "\ndata {\n real gap; array[2] real centre; array[1] int treatment_number;\n")
            .replace(
                "\n}\ntransformed data {",
                "\n int C; matrix[P_all, C] covariates; matrix[G, C] covariate_means;\n}\ntransformed data {")
            .replace(
                "\nparameters {\n",
                "\nparameters {\n matrix[2, 3] m; tuple(real, vector[1]) t; real tau; real p_tau;\n")
            .replace(
                "\nmodel {\n",
                """

                model {
                  target += 1;  // m ~ normal(0, 1) would drop a constant
                  target += normal_lpdf(to_vector(m) | [11, 21, 12, 22, 13, 23]', 1);
                  target += normal_lpdf(t.1 | centre[treatment_number[1]], 1);
                  target += normal_lpdf(t.2 | covariates[1, 1] + covariate_means[1, 1], 1);
                  target += log_mix(0.5, normal_lpdf(tau | -gap, 1), normal_lpdf(tau | gap, 1));
                  if (p_tau < -2.6) reject("p_tau ~ normal(0, 1) is cut off");
                  target += std_normal_lpdf(p_tau) - std_normal_lccdf(-2.6);
                """);
    odd = Files.writeString(folder.resolve("odd & <b>.stan"), source);
  }

  private static Path exported(String model) {
    return folder.resolve(
        model.equals("sfem") ? "sfem-treatment-d75r32/sfem.stan" : "qre-sfem-pooled/qre_sfem.stan");
  }

  private static Cli fit(String model, Path program, Object... more) {
    return Cli.run(
        Stream.concat(
                Stream.of("fit", data, "--model", model, "--stan-program", program),
                Stream.of(more))
            .toArray());
  }

  private static Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static double marginal(JsonNode fit) {
    return fit.at("/log_marginal_likelihood/estimate").asDouble(Double.NaN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sfem", "qre-sfem"})
  void anUnchangedExportGivesTheBuiltInAnswers(String model) throws IOException {
    Path program = Files.copy(exported(model), folder.resolve(model));
    Path out = folder.resolve("out-" + model);
    JsonNode result = fit(model, program, "--json", "--out", out).json();
    JsonNode own = result.at("/fits/0");
    JsonNode usual = Cli.run("fit", data, "--model", model, "--json").json().at("/fits/0");
    assertThat(result.path("fits")).hasSize(1);
    assertThat(own.path("model").asText()).isEqualTo(model + ".stan");
    assertThat(result.path("warnings")).isEmpty();
    assertThat(marginal(own)).isCloseTo(marginal(usual), within(0.05));
    assertThat(own.at("/loo/elpd").asDouble())
        .isCloseTo(usual.at("/loo/elpd").asDouble(), within(0.5));
    for (String share : List.of("/treatments/0/shares/AD/mean", "/treatments/1/shares/TFT/mean")) {
      assertThat(own.at(share).asDouble(-1)).isCloseTo(usual.at(share).asDouble(), within(0.02));
    }
    Cli.run("predict", out.resolve("result.json"), "--payoffs", "R=40,S=12,T=50,P=25,delta=0.75")
        .refused("only Stan knows");
  }

  private static JsonNode odd(double gap, Path out) throws IOException {
    Path more = file("more.json", "{\"gap\": " + gap + ", \"centre\": [-5, 5], \"typo\": 1}");
    return Cli.run(
            "compare",
            data,
            "--models",
            "sfem",
            "--stan-program",
            odd,
            "--stan-data",
            more,
            "--covariates",
            "age",
            "--adapt-delta",
            0.85,
            "--out",
            out,
            "--json")
        .json();
  }

  @Test
  void addingOneToTheTargetAddsOneAndEveryShapeIsSummarised() throws IOException {
    Path out = folder.resolve("out-odd");
    JsonNode result = odd(0, out);
    assertThat(result.path("comparisons")).hasSize(3);
    for (int t = 0; t < 2; t++) {
      assertThat(result.at("/comparisons/" + (t + 1) + "/log_bayes_factor").asDouble())
          .isCloseTo(1, within(0.05));
      JsonNode own = result.at("/fits/" + (t + 1) + "/treatments/0/parameters");
      assertThat(own.at("/m[2,1]/mean").asDouble()).isCloseTo(21, within(0.1));
      assertThat(own.at("/m[1,3]/rhat").asDouble()).isBetween(0.99, 1.02);
      assertThat(own.at("/t:1/mean").asDouble()).isCloseTo(-5 + 10 * t, within(0.1));
      assertThat(own.at("/t:2[1]/mean").asDouble()).isCloseTo(20 + 10 * t, within(0.1));
      assertThat(own.fieldNames()).toIterable().contains("own tau", "epsilon[1]", "shares[TFT]");
    }
    assertThat(result.path("warnings").toString()).contains("typo").doesNotContain("constants");
    assertThat(
            Cli.run("report", out.resolve("result.json"), "--full")
                .succeeded()
                .out()
                .replaceAll("\\s+", " "))
        .contains("Its shares are missing", "Its cross-validation is missing", "m[2,3]");
    assertThat(out.resolve("report.html")).content().doesNotContain("& <b>");
  }

  @Test
  void chainsThatDisagreeAreLoudAndEnterNoComparison() throws IOException {
    JsonNode result = odd(30, folder.resolve("out-split"));
    JsonNode pooled = result.at("/fits/0");
    assertThat(pooled.path("warnings").toString()).contains("DO NOT USE THESE ESTIMATES");
    assertThat(pooled.path("engine").asText()).isEqualTo("cmdstan");
    assertThat(marginal(pooled)).isNaN();
    assertThat(result.path("comparisons").findValuesAsText("scope")).doesNotContain("pooled");
  }

  @Test
  void droppedConstantsAreFoundInCodeAlone() {
    String program =
        "parameters { real x; } model { /* x ~ gamma(1, 1); */ print(\"x ~ beta(1, 1)\"); %s }";
    for (String statement : List.of("x ~ normal(0, 1);", "target += normal_lupdf(x | 0, 1);")) {
      assertThat(
              Declarations.of(Tools.cmdstan(), "a.stan", program.formatted(statement))
                  .unnormalised())
          .containsExactly("normal");
    }
    String kept = program.formatted("target += normal_lpdf(x | 0, 1);");
    assertThat(Declarations.of(Tools.cmdstan(), "a.stan", kept).unnormalised()).isEmpty();
  }

  @Test
  void badProgramsAndDataAreRefusedBeforeCompiling() throws IOException {
    Path sfem = exported("sfem");
    fit("sfem", file("typo.stan", "// mine\nparameters {\n  real x;\n  reel y;\n}\n"))
        .refused("'typo.stan', line 4", "reel y");
    fit("sfem", file("empty.stan", "")).refused("declares no parameters");
    fit("sfem", folder.resolve("absent.stan")).refused("absent.stan");
    fit("qre-sfem", sfem).refused("shares_concentration", "exported from");
    fit("sfem", sfem, "--stan-data", file("clash.json", "{\"S\": 2}")).refused("already have");
    fit("sfem", sfem, "--stan-data", file("bad.json", "{\n\"a\": 1,}")).refused("line 2");
    fit("sfem", sfem, "--stan-data", file("na.json", "{\"a\": [Infinity, null]}"))
        .refused("\"a\" holds \"null\"");
    fit("sfem", sfem, "--method", "ml").refused("by sampling");
    fit("sfem", sfem, "--contrast", "TFT").refused("built-in models");
    Cli.run("fit", data, "--stan-data", file("a.json", "{\"a\": 1}")).refused("--stan-program");
  }

  @Test
  void theProgramIsNeverOverwritten() throws IOException {
    Path out = Files.createDirectories(folder.resolve("mine"));
    Path program = Files.copy(exported("sfem"), out.resolve("report.html"));
    fit("sfem", program, "--out", out, "--force").refused("report.html");
    assertThat(program).hasSameBinaryContentAs(exported("sfem"));
  }

  @Test
  void aBatchCanBeLaidOutForACmdStanThatReadsColumnsAsPoints() {
    assertThat(StanDensity.byColumn(new double[][] {{1, 2}, {3, 4}, {5, 6}}))
        .isDeepEqualTo(new double[][] {{1, 4}, {2, 5}, {3, 6}});
  }
}
