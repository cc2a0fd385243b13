package dev.dewar.admin;

import static dev.dewar.Web.g;
import static dev.dewar.Web.request;
import static dev.dewar.Web.urlFor;

import dev.dewar.Key;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What stands round every page: the menu, and who is logged in. */
record Frame(List<Item> entities, List<Item> pages, String user, @Nullable String userUrl) {
  record Item(String label, String url, boolean isCurrent) {}

  private static final Key<Frame> KEY = Key.named("admin frame");

  static Frame current() {
    return g().computeIfAbsent(KEY, () -> of(Setup.current()));
  }

  private static Frame of(Setup setup) {
    return new Frame(
        setup.resources.values().stream()
            .filter(resource -> resource.allows(Right.VIEW))
            .map(
                resource ->
                    new Item(
                        resource.plural(),
                        Links.to("list", resource),
                        isAt("entity", resource.name)))
            .toList(),
        setup.sections.values().stream()
            .filter(Section::isAllowed)
            .map(
                section ->
                    new Item(
                        Texts.translate(section.label()),
                        urlFor("admin.page", "name", section.name()),
                        isAt("name", section.name())))
            .toList(),
        History.actor().name(),
        setup.accountPage == null ? null : urlFor(setup.accountPage));
  }

  private static boolean isAt(String variable, String value) {
    return value.equals(request().viewArgs().get(variable));
  }
}
