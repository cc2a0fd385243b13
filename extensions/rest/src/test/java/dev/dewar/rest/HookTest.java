package dev.dewar.rest;

import static dev.dewar.rest.Calls.errors;
import static dev.dewar.rest.Calls.problem;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HookTest extends LibraryTest {
  @Test
  void hooksRunAroundEachWrite() {
    String book = create("books", "{'title':'A'}");
    patch(book, "{'title':'B'}");
    client.delete(book);

    assertThat(site.events)
        .containsExactly(
            "before save, new true, id false",
            "after save, new true, id true",
            "before save, new false, id true",
            "after save, new false, id true",
            "before delete true",
            "after delete false");
  }

  @Test
  void aHookRefusesAFieldByItsNameInJava() {
    assertThat(errors(post("books", "{'title':'A','page_count':13}"), 422))
        .containsExactly("page_count: That brings bad luck.");
  }

  @Test
  void aHookNeverSeesARowThatLacksARequiredValue() {
    problem(post("books", "{}"), 422);

    assertThat(site.events).isEmpty();
  }

  @Test
  void aRefusalAfterTheSaveRollsItBack() {
    problem(post("books", "{'title':'Unpaid','chapters':['x']}"), 402);
    problem(patch(create("books", "{'title':'Paid'}"), "{'title':'Unpaid'}"), 402);

    assertThat(listed("books", "title")).containsExactly("Paid");
  }

  @Test
  void aRefusalAfterTheDeletionRollsItBack() {
    problem(client.delete(create("books", "{'title':'Missed'}")), 422);

    assertThat(listed("books", "title")).containsExactly("Missed");
  }

  @Test
  void rightsAreJudgedOnTheStoredRow() {
    String sealed = create("books", "{'title':'Sealed'}");

    problem(patch(sealed, "{'title':'Open'}"), 403);
    problem(put(sealed, "{'title':'Open'}"), 403);
    problem(client.delete(create("books", "{'title':'Kept'}")), 403);
    assertThat(listed("books", "title")).containsExactly("Sealed", "Kept");
  }
}
