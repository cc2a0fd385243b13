package dev.dewar.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.EntityQuery.Row;
import dev.dewar.toolkit.http.PreconditionFailed;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The JSON of a row or a page, with its ETag. The tag is a hash of the version and of the JSON: the
 * version alone stays the same when a row that is only shown here changes, and the JSON alone when
 * a field that is not shown does.
 */
final class Representation {
  /** The app's own mapper may drop nulls or quote numbers, which the schemas do not allow for. */
  private static final JsonMapper WRITER =
      JsonMapper.builder().enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN).build();

  final ObjectNode json;
  private final byte[] bytes;
  private final String tag;

  Representation(ObjectNode json, String version) {
    this.json = json;
    bytes = WRITER.writeValueAsBytes(json);
    tag = hash(version, bytes);
  }

  static Representation of(Resource<?> resource, Row row) {
    String version =
        resource.model.version().map(field -> versionOf(field, row)).orElse("no version");
    return new Representation(jsonOf(resource, row), version);
  }

  private static String versionOf(EntityField version, Row row) {
    return version.texts(row.values().get(version)).toString();
  }

  static ObjectNode jsonOf(Resource<?> resource, Row row) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    if (resource.typeName != null) {
      json.put(resource.typeName, EntityModel.of(row.type()).name());
    }
    return json.setAll(membersOf(resource.shownOf(row.type()), row));
  }

  private static ObjectNode membersOf(Shape.Branch shape, Row row) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    shape.members().forEach((name, member) -> json.set(name, valueOf(member, row)));
    return json;
  }

  private static JsonNode valueOf(Shape shape, Row row) {
    if (shape instanceof Shape.Leaf leaf) {
      return leaf.property().format().write(row.values().get(leaf.property().field()));
    }
    ObjectNode parts = membersOf((Shape.Branch) shape, row);
    return parts.valueStream().allMatch(JsonNode::isNull) ? NullNode.getInstance() : parts;
  }

  private static String hash(String version, byte[] body) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(version.getBytes(UTF_8));
      return HexFormat.of().formatHex(digest.digest(body), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  /** Answers a GET, with a 304 if the client has this already. */
  Response answerTo(Request request) {
    requireMatch(request);
    return toResponse().makeConditional(request);
  }

  /** Throws a 412 unless a request to change the row was meant for it as it is now. */
  void requireConditionsOf(Request request) {
    requireMatch(request);
    if (request.ifNoneMatch().containsWeak(tag)) {
      throw new PreconditionFailed("The row is there, and matches If-None-Match.");
    }
  }

  /** An If-Match that names nothing was still meant as a condition. */
  private void requireMatch(Request request) {
    if (request.headers().containsKey("If-Match") && !request.ifMatch().contains(tag)) {
      throw new PreconditionFailed(
          "This has changed since you read it: If-Match is not its ETag. Read it again.");
    }
  }

  Response toResponse() {
    return Response.bytes(bytes, "application/json")
        .etag(tag)
        .header("Cache-Control", "private, no-cache");
  }
}
