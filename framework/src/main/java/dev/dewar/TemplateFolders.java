package dev.dewar;

import dev.dewar.internal.TextFiles;
import dev.dewar.templating.TemplateException;
import dev.dewar.templating.TemplateLoader;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.Resource;
import dev.dewar.toolkit.internal.Streams;
import dev.dewar.toolkit.internal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Looks for a template in the app's loaders, then in its folder, then in its blueprints' folders.
 */
final class TemplateFolders implements TemplateLoader {
  private record Place(String description, TemplateLoader loader, @Nullable Folder folder) {}

  private final List<Place> places = new ArrayList<>();
  private final @Nullable Logger explanation;

  TemplateFolders(Dewar app, boolean explains) {
    app.templateLoaders.forEach(
        loader -> places.add(new Place(String.join("; ", loader.places()), loader, null)));
    app.mounts.stream()
        .map(mount -> mount.scaffold)
        .distinct()
        .forEach(
            scaffold -> {
              Folder folder = scaffold.templateFolder;
              if (folder != null) {
                places.add(
                    new Place(
                        folder
                            + (scaffold instanceof Blueprint blueprint
                                ? " (blueprint " + blueprint.name() + ")"
                                : ""),
                        name -> read(folder.find(name.replaceFirst("^\\.?/", "")), name),
                        folder));
              }
            });
    explanation = explains ? app.logger() : null;
  }

  private static @Nullable String read(@Nullable Resource file, String name) {
    try {
      return file == null ? null : TextFiles.decode(Streams.readAll(file.open()), name);
    } catch (IOException | IllegalArgumentException e) {
      throw new TemplateException(
          "Cannot read the template " + file + ": " + e.getMessage(), name, 0, e);
    }
  }

  @Override
  public @Nullable String load(String name) {
    if (explanation != null) {
      explanation.info("Looking for the template {}:{}", Text.quote(name), explain(name));
    }
    return places.stream()
        .map(place -> place.loader.load(name))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private String explain(String name) {
    var text = new StringBuilder();
    boolean found = false;
    for (Place place : places) {
      boolean here = place.loader.load(name) != null;
      text.append('\n')
          .append(place.description)
          .append(
              !here
                  ? ": not there"
                  : found ? ": there too, but hidden by the one above" : ": found, and used");
      found |= here;
    }
    return text.toString();
  }

  @Override
  public List<String> places() {
    return places.stream().map(Place::description).toList();
  }

  /** Without what editors and file browsers leave beside them, and without pictures. */
  @Override
  public List<String> names() {
    return places.stream()
        .flatMap(
            place -> (place.folder == null ? place.loader.names() : place.folder.list()).stream())
        .filter(
            name -> !name.matches("(?i)(.*/)?\\.[^/]*|.*(~|\\.(png|jpe?g|gif|ico|webp|pdf|db))"))
        .distinct()
        .toList();
  }

  /** Where the template with this name is, for a person to open. */
  String file(String name) {
    for (Place place : places) {
      Object file =
          place.folder != null
              ? place.folder.find(name)
              : place.loader.load(name) != null ? name : null;
      if (file != null) {
        return file.toString();
      }
    }
    return name;
  }
}
