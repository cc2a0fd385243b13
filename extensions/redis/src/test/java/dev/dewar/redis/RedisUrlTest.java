package dev.dewar.redis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import redis.clients.jedis.DefaultJedisClientConfig;

class RedisUrlTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          redis://my_redis:6379              | my_redis  | 6379 |        | 0
          redis://my_redis                   | my_redis  | 6379 |        | 0
          rediss://default:a%40b@app_db_1/3  | app_db_1  | 6379 | a@b    | 3
          redis://:p@s/s#?$ é%@cache:1/2     | cache     | 1    | p@s/s#?$ é% | 2
          redis://:a+b:c@[::1]:7000          | [::1]     | 7000 | a+b:c  | 0
          redis://                           | localhost | 6379 |        | 0
          """)
  void aUrlIsTakenApart(String url, String host, int port, String password, int database) {
    RedisUrl parsed = RedisUrl.parse(url);
    var settings = DefaultJedisClientConfig.builder(parsed.settings()).build();
    assertThat(
            Arrays.<Object>asList(
                parsed.host(), parsed.port(), settings.getPassword(), settings.getDatabase()))
        .containsExactly(host, port, password, database);
  }
}
