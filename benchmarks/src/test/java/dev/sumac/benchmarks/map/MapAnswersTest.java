package dev.sumac.benchmarks.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Model;
import dev.sumac.search.MapResult;
import dev.sumac.search.MapSearch;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Published networks against exact values from another program; only those that are quick. */
class MapAnswersTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"alarm", "asia", "child", "hailfinder", "hepar2", "insurance", "win95pts"})
  void theDefaultAndExactSearchReachTheKnownValues(String name) throws IOException {
    assumeTrue(Files.isDirectory(Suite.SHARED), "the shared networks are not at " + Suite.SHARED);
    List<Suite.Entry> entries = Suite.ANSWERS.load(name::equals);
    CompileOptions options = CompileOptions.defaults().expectedQueries(500);
    Model model = Sumac.compile(entries.get(0).instance().network(), options);
    for (Suite.Entry entry : entries) {
      Instance instance = entry.instance();
      MapSearch search = MapSearch.over(instance.over());
      MapResult exact = search.exact().run(model, instance.evidence());
      assertThat(exact.isOptimal()).isTrue();
      assertThat(List.of(exact, search.run(model, instance.evidence())))
          .extracting(MapResult::log10Joint)
          .allSatisfy(value -> assertThat(value).isCloseTo(entry.log10Reference(), within(1e-9)));
    }
  }
}
