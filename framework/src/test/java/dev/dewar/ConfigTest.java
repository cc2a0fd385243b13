package dev.dewar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ConfigTest {
  @TempDir Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private final Properties properties = new Properties();

  private Config config() {
    return new Config(environment, properties, folder.resolve(".env"), key -> {});
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void eachLayerBeatsThoseBelowWhateverTheOrderOfTheCalls() throws IOException {
    file(".env", "C=dotenv\nD=dotenv\nE=dotenv\nF=dotenv");
    environment.putAll(
        Map.of(
            "DEWAR_D", "variable", "DEWAR_E", "variable", "DEWAR_F", "variable", "A", "not ours"));
    properties.putAll(Map.of("dewar.e", "property", "dewar.f", "property"));
    Config config =
        config().put("F", "put").fromMapping(Map.of("B", "file", "C", "file", "F", "file"));
    Stream.of("A", "B", "F", "PORT").forEach(key -> config.setDefault(key, "default"));
    assertThat(Stream.of("PORT", "A", "B", "C", "D", "E", "F").map(config::getString))
        .containsExactly("default", "default", "file", "dotenv", "variable", "property", "put");
  }

  static Stream<Arguments> savedFiles() {
    return Map.of(
            "a.env",
            "# note\nexport NAME=\"Zoë # 日本\"\nPORT = 81 # http\n",
            "a.properties",
            "# note\nname = \"Zoë # 日本\"\nport: 81 \n",
            "a.json",
            "{\"NAME\": \"Zoë # 日本\",\n\"PORT\": 81}\n")
        .entrySet()
        .stream()
        .flatMap(
            file ->
                Stream.of("UTF-8", "UTF-16LE", "UTF-16BE")
                    .flatMap(
                        charset ->
                            Stream.of(
                                    file.getValue(),
                                    "\uFEFF" + file.getValue().replace("\n", "\r\n"))
                                .map(text -> Arguments.of(file.getKey(), charset, text))));
  }

  @ParameterizedTest(name = "{0} in {1}")
  @MethodSource("savedFiles")
  void filesWorkAsPeopleSaveThem(String name, String charset, String text) throws IOException {
    Config config =
        config()
            .fromFile(Files.write(folder.resolve(name), text.getBytes(Charset.forName(charset))));
    assertThat(config.getString("NAME")).isEqualTo("Zoë # 日本");
    assertThat(config.getInt("PORT")).isEqualTo(81);
  }

  @Test
  void aWindowsPathKeepsItsBackslashes() throws IOException {
    Config config =
        config()
            .fromFile(file("a.env", "A=\"C:\\new\\table\"\nB=\"x\\ny\""))
            .fromFile(file("a.properties", "c=C:\\users\\new"));
    assertThat(Stream.of("A", "B", "C").map(config::getString))
        .containsExactly("C:\\new\\table", "x\ny", "C:\\users\\new");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.env | A=1~hunter2 | line 2: expected KEY=value",
        "a.env | A=\"hunter2 | line 1: the quote is never closed",
        "a.json | {~\"A\": hunter2} | line 2",
        "a.json | [] | one JSON object"
      })
  void aBrokenFileIsNamedWithItsLineButNotItsContent(String name, String text, String message) {
    assertThatThrownBy(() -> config().fromFile(file(name, text.replace('~', '\n'))))
        .isInstanceOf(ConfigException.class)
        .hasMessageContainingAll(name, message)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void aFileInAnOldCodePageIsRefusedAndNotMisread() {
    assertThatThrownBy(
            () ->
                config()
                    .fromFile(
                        Files.write(folder.resolve("a.env"), "A=1\nB=Zoë".getBytes(ISO_8859_1))))
        .hasMessageContainingAll("line 2", "UTF-8");
  }

  @Test
  void aVariableMayNameAFile() throws IOException {
    environment.putAll(
        Map.of("GOOD", file("a.json", "{\"A\": [1, 2]}").toString(), "BAD", "nowhere.json"));
    assertThat(config().fromEnvvar("UNSET").fromEnvvar("GOOD").getList("A"))
        .containsExactly("1", "2");
    assertThatThrownBy(() -> config().fromEnvvar("BAD"))
        .hasMessageContainingAll("BAD", "nowhere.json");
  }

  @Test
  void gettersReadWhatPeopleWrite() {
    Config config =
        config()
            .putAll(
                Map.of(
                    "WAIT", "1.5 min", "ISO", "PT2H", "SIZE", "16MiB", "SMALL", "500 kb", "FLAG",
                    "off", "HOSTS", "a, b,"));
    assertThat(config.getDuration("WAIT")).hasSeconds(90);
    assertThat(config.getDuration("ISO")).hasHours(2);
    assertThat(config.getSize("SIZE")).isEqualTo(16 << 20);
    assertThat(config.getSize("SMALL")).isEqualTo(500_000);
    assertThat(config.getBoolean("FLAG")).isFalse();
    assertThat(config.getList("HOSTS")).containsExactly("a", "b");
  }

  @Test
  void aBadValueNamesItsKeyAndSourceButNeverASecret() throws IOException {
    file(".env", "\nWAIT=soon");
    environment.put("DEWAR_API_TOKEN", "hunter2");
    assertThatThrownBy(() -> config().getDuration("WAIT"))
        .hasMessageContainingAll("WAIT must be a duration", "'soon'", ".env, line 2");
    assertThatThrownBy(() -> config().getInt("API_TOKEN"))
        .hasMessageContaining("the variable DEWAR_API_TOKEN")
        .hasMessageNotContaining("hunter2");
    assertThatThrownBy(() -> config().getString("WAITS"))
        .hasMessageContaining("Did you mean 'WAIT'?");
  }

  record Mail(String host, int port, Duration readTimeout, Optional<String> user) {}

  static class Production {
    static final String MAIL_HOST = "smtp";
    static final int MAIL_PORT = 25;
  }

  @Test
  void recordsAndClassesGoInAndRecordsComeOut() {
    record Extra(String mailReadTimeout) {}
    assertThat(
            config()
                .fromObject(Production.class)
                .fromObject(new Extra("5s"))
                .bind("MAIL", Mail.class))
        .isEqualTo(new Mail("smtp", 25, Duration.ofSeconds(5), Optional.empty()));
    assertThatThrownBy(() -> config().put("MAIL_PORT", "x").bind("MAIL", Mail.class))
        .hasMessageContainingAll("MAIL_HOST is not set", "MAIL_PORT must be", "MAIL_READ_TIMEOUT");
  }

  @Test
  void aMissingSecretKeyIsNeverToldToHaveADefault() {
    assertThatThrownBy(() -> config().getString("SECRET_KEY"))
        .hasMessageContaining("openssl rand -hex 32")
        .hasMessageNotContaining("default");
  }

  @Test
  void everyBadBuiltInSettingStopsTheStart() {
    var app = new Dewar(ConfigTest.class);
    app.config()
        .putAll(
            Map.of(
                "MAX_CONTENT_LENGTH",
                "",
                "APPLICATION_ROOT",
                "http://x/",
                "SESSION_COOKIE_SAMESITE",
                "loose"));
    assertThatThrownBy(app::routes)
        .hasMessageContainingAll(
            "3 mistakes", "MAX_CONTENT_LENGTH", "APPLICATION_ROOT", "SESSION_COOKIE_SAMESITE");
  }

  @Test
  void aMissingTemplateEngineGivesTheLinesToAdd() {
    try (var context = new Dewar(ConfigTest.class).appContext()) {
      assertThat(context.app().instancePath()).isAbsolute().hasFileName("instance");
      assertThatThrownBy(() -> Web.renderTemplate("a.html"))
          .hasMessageContaining("<artifactId>dewar-templates-pebble</artifactId>");
    }
  }

  @Test
  void theAppsDefaultBeatsThatOfAnExtensionInstalledLater() {
    var app = new Dewar(ConfigTest.class);
    app.config().setDefault("COLOUR", "ours");
    app.install(
        installing ->
            installing.config().setDefault("COLOUR", "theirs").setDefault("SIZE", "theirs"));

    assertThat(List.of("COLOUR", "SIZE"))
        .map(app.config()::getString)
        .containsExactly("ours", "theirs");
  }
}
