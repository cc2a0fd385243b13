package dev.dewar.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A STORAGE_URL such as {@code s3://KEY:SECRET@bucket/prefix?region=eu-west-1}.
 *
 * @param prefix is empty, or ends with a slash
 * @param links the endpoint at which browsers reach it, or "app"; null for the usual one
 */
record BucketUrl(
    String bucket,
    String prefix,
    String region,
    @Nullable URI endpoint,
    @Nullable String links,
    @Nullable String accessKey,
    @Nullable String secretKey) {
  static final String THROUGH_APP = "app";

  /** A secret may hold a slash, and is taken as it was pasted. */
  private static final Pattern FORM =
      Pattern.compile(
          "s3://(?:(?<key>[^:@/]+):(?<secret>.+)@)?(?<bucket>[\\w.-]+)(?:/(?<prefix>[^?]*))?(?:\\?(?<options>.*))?");

  /**
   * @throws IllegalArgumentException with the rest of a sentence, which shows no secret
   */
  static BucketUrl parse(String url) {
    Matcher parts = FORM.matcher(url);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "must be like s3://KEY:SECRET@bucket/prefix?region=eu-west-1.");
    }
    Map<String, String> options = optionsOf(requireNonNullElse(parts.group("options"), ""));
    String endpoint = options.get("endpoint");
    String links = options.get("links");
    if (endpoint == null && !options.containsKey("region")) {
      throw new IllegalArgumentException(
          "needs ?region=, or ?endpoint= for a store other than Amazon's.");
    }
    if (links != null && !links.equals(THROUGH_APP)) {
      endpointOf("links", links);
    }
    String prefix = decoded(requireNonNullElse(parts.group("prefix"), "")).replaceFirst("/$", "");
    if (!prefix.isEmpty() && !Keys.isValid(prefix)) {
      throw new IllegalArgumentException("has a path after the bucket that cannot start a key.");
    }
    return new BucketUrl(
        parts.group("bucket"),
        Keys.folder(prefix),
        options.getOrDefault("region", "us-east-1"),
        endpoint == null ? null : endpointOf("endpoint", endpoint),
        links,
        parts.group("key"),
        parts.group("secret") == null ? null : decoded(parts.group("secret")));
  }

  private static Map<String, String> optionsOf(String query) {
    var options = new HashMap<String, String>();
    for (String option : query.isEmpty() ? List.<String>of() : List.of(query.split("&"))) {
      String[] pair = option.split("=", 2);
      if (pair.length < 2 || pair[1].isEmpty() || !pair[0].matches("region|endpoint|links")) {
        throw new IllegalArgumentException(
            "takes only the options region, endpoint and links, each with a value.");
      }
      options.put(pair[0], decoded(pair[1]));
    }
    return options;
  }

  private static URI endpointOf(String option, String text) {
    if (!text.matches("https?://[\\w.:\\[\\]-]+(/[\\w./-]*)?")) {
      throw new IllegalArgumentException(
          "must have its " + option + " as a URL, such as https://s3.example.com.");
    }
    return URI.create(text);
  }

  /** A plus sign stays one, and so does a percent sign that starts no escape. */
  private static String decoded(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }

  @Override
  public String toString() {
    return "s3://" + bucket + "/" + prefix;
  }
}
