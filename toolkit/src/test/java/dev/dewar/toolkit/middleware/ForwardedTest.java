package dev.dewar.toolkit.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForwardedTest {
  private static String seen(ProxyFix fix, String forwarded) throws Exception {
    Request request =
        Request.builder("GET", "http://inside/")
            .remoteAddr("10.0.0.1")
            .header("Forwarded", forwarded)
            .header("X-Forwarded-For", "192.0.2.66")
            .build();
    return fix.wrap(fixed -> Response.text(fixed.remoteAddr() + " " + fixed.url()))
        .handle(request)
        .text();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          for=192.0.2.1;proto=https;host=a.test       | 192.0.2.1 https://a.test/
          For="[2001:db8::1]:4711"; Host="a.test:81"  | 2001:db8::1 http://a.test:81/
          for=192.0.2.9;proto=https, for=192.0.2.1:80 | 192.0.2.1 http://inside/
          for="open, for=192.0.2.1                    | 192.0.2.1 http://inside/
          by=proxy                                    | 10.0.0.1 http://inside/
          """)
  void onlyWhatTheTrustedProxyAddedCounts(String header, String seen) throws Exception {
    assertThat(seen(new ProxyFix().forwarded(1), header)).isEqualTo(seen);
  }

  @Test
  void theHeaderIsNotBelievedUnasked() throws Exception {
    assertThat(seen(new ProxyFix(), "for=192.0.2.1;proto=https;host=a.test"))
        .isEqualTo("192.0.2.66 http://inside/");
  }
}
