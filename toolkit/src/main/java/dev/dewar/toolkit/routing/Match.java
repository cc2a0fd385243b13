package dev.dewar.toolkit.routing;

import java.util.Map;

/**
 * The rule that a URL leads to. For one thread.
 *
 * @param values the converted variables and the rule's defaults, in a map that the caller owns
 */
public record Match(Rule rule, Map<String, Object> values) {
  /** Returns the endpoint of the rule. */
  public String endpoint() {
    return rule.endpoint();
  }
}
