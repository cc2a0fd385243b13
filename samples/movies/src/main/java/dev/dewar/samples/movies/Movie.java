package dev.dewar.samples.movies;

import dev.dewar.toolkit.http.Json;

/** One film. */
record Movie(String title, int year) {
  String toJson() {
    return Json.standard().mapper().writeValueAsString(this);
  }

  static Movie fromJson(String json) {
    return Json.standard().mapper().readValue(json, Movie.class);
  }
}
