package dev.dewar.checks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/** Finds the examples of a page, and compiles them. */
final class Examples {
  /** Java, or any code that follows a link to the file that it is taken from. */
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "(?s)(?:]\\((\\.\\./(?:samples|packaging)/[^)]*)\\):\n\n```\\w+|```java)\n(.*?)```");

  /** What an example with no imports of its own may take for granted. */
  private static final String SETTING =
      """
      import static dev.dewar.Web.*;
      import static org.junit.jupiter.api.Assertions.*;
      import dev.dewar.*;
      import dev.dewar.testing.*;
      import static dev.dewar.auth.Auth.*;
      import dev.dewar.auth.*;
      import static dev.dewar.database.Database.db;
      import dev.dewar.database.*;
      import dev.dewar.toolkit.json.*;
      import jakarta.persistence.Column;
      import jakarta.persistence.Entity;
      import jakarta.persistence.GeneratedValue;
      import jakarta.persistence.Id;
      import jakarta.persistence.ManyToMany;
      import jakarta.persistence.ManyToOne;
      import dev.dewar.forms.*;
      import dev.dewar.jobs.*;
      import dev.dewar.mail.*;
      import dev.dewar.openapi.*;
      import dev.dewar.redis.*;
      import static dev.dewar.i18n.I18n.*;
      import dev.dewar.i18n.*;
      import dev.dewar.pages.*;
      import dev.dewar.assets.*;
      import dev.dewar.bootstrap.*;
      import dev.dewar.accounts.*;
      import dev.dewar.sso.*;
      import dev.dewar.admin.*;
      import dev.dewar.rest.*;
      import dev.dewar.metrics.*;
      import dev.dewar.limits.*;
      import dev.dewar.cache.*;
      import dev.dewar.storage.*;
      import dev.dewar.broadcasts.*;
      import dev.dewar.toolbar.*;
      import dev.dewar.billing.*;
      import dev.dewar.fakestripe.*;
      import jakarta.validation.constraints.*;
      import dev.dewar.toolkit.http.*;
      import dev.dewar.toolkit.middleware.*;
      import dev.dewar.toolkit.routing.*;
      import dev.dewar.toolkit.security.*;
      import dev.dewar.toolkit.server.*;
      import dev.dewar.toolkit.websocket.*;
      import java.lang.annotation.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.concurrent.*;
      import java.util.stream.*;
      import org.junit.jupiter.api.Test;
      class Site implements AppFactory { public Dewar createApp() { return Example.app; } }
      class Example { static Dewar app; static Request request; static Handler handler; TestClient client;
      """;

  private Examples() {}

  /** Each has the file that it is taken from, or null, and then its code. */
  static List<MatchResult> on(Path page) throws IOException {
    return EXAMPLE.matcher(Files.readString(page)).results().toList();
  }

  /** Returns the name of the class that the code is compiled to. */
  static String classOf(String code) {
    Matcher type = Pattern.compile("(?m)^public (?:final )?class (\\w+)").matcher(code);
    return type.find() ? type.group(1) : "Example";
  }

  /**
   * An example is a whole file, members of a class if it starts with an annotation, or else
   * statements.
   */
  static String errorsIn(String code, Path folder) throws IOException {
    String source =
        code.startsWith("import ")
            ? code
            : SETTING
                + (code.startsWith("@") ? code : "void run() throws Exception {\n" + code + "}")
                + "}";
    Path file = Files.writeString(folder.resolve(classOf(code) + ".java"), source);
    var errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                errors,
                "-proc:none",
                "-parameters",
                "-encoding",
                "UTF-8",
                file.toString());
    return status == 0 ? "" : errors.toString(UTF_8);
  }
}
