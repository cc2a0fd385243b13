package dev.dewar.toolkit.security;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardsTest {
  @Test
  void markupEscapesValuesOnce() {
    assertThat(Markup.format("<a title='%s'>%s</a>", "'\"&", Markup.escape("<b>")))
        .hasToString("<a title='&#39;&#34;&amp;'>&lt;b&gt;</a>");
  }

  @ParameterizedTest
  @CsvSource({
    "../../etc/passwd, etc_passwd",
    "My cool  Zoë.mov, My_cool_Zoe.mov",
    "日本.png, file.png",
    "..., file",
    "con.txt, _con.txt",
    ".bashrc, bashrc"
  })
  void aFileNameIsMadeSafe(String name, String safe) {
    assertThat(SafePaths.secureFilename(name)).isEqualTo(safe);
  }

  @Property(seed = "1")
  void anyNameBecomesOneShortSegment(@ForAll String name) {
    assertThat(SafePaths.secureFilename(name.repeat(9))).matches("[\\w-][\\w.-]{0,254}");
  }

  @ParameterizedTest
  @CsvSource({
    "example.test:8080, true",
    "A.Example.test, true",
    "badexample.test, false",
    "example.test.evil.test, false",
    ".example.test, false",
    "[::1]:5000, true",
    "sub.exact.test, false",
    "evil.test/.example.test, false"
  })
  void onlyListedHostsAreTrusted(String host, boolean trusted) {
    assertThat(TrustedHosts.of(List.of(".example.test", "exact.test", "[::1]")).trusts(host))
        .isEqualTo(trusted);
  }
}
