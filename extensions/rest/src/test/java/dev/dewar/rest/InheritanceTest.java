package dev.dewar.rest;

import static dev.dewar.rest.Calls.errors;
import static dev.dewar.rest.Calls.json;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class InheritanceTest extends LibraryTest {
  @Test
  void eachRowHasTheFieldsOfItsOwnClass() {
    String reader = idOf(create("device", "{'type':'Reader','inches':6}"));
    String printer = idOf(create("device", "{'type':'Printer','bindings':['CLOTH']}"));

    assertThat(read("/api/device").get("items"))
        .isEqualTo(
            json(
                """
                [{'type':'Reader','id':%s,'label':null,'inches':6},
                 {'type':'Printer','id':%s,'label':null,'duplex':false,'bindings':['CLOTH']}]
                """
                    .formatted(reader, printer)));
    assertThat(listed("device?type=Printer", "id")).containsExactly(printer);
    assertThat(listed("device?bindings=CLOTH", "id")).containsExactly(printer);
  }

  @Test
  void aNewRowOfAnAbstractEntityMustNameItsClass() {
    for (String body :
        List.of("{}", "{'type':'Device'}", "{'type':'Author'}", "{'type':1}", "{'type':null}")) {
      assertThat(errors(post("device", body), 422))
          .containsExactly("type: This must be one of Printer, Reader.");
    }
  }

  @Test
  void aRowKeepsItsClass() {
    String reader = create("device", "{'type':'Reader'}");

    assertThat(json(put(reader, "{'inches':7}")).get("type").asString()).isEqualTo("Reader");
    assertThat(errors(patch(reader, "{'type':'Printer','duplex':true}"), 422))
        .containsExactly("type: This cannot be changed.", "duplex: There is no such property.");
  }

  @Test
  void aPutMustGiveAPrimitiveItsValue() {
    assertThat(errors(put(create("device", "{'type':'Printer'}"), "{}"), 422))
        .containsExactly("duplex: This field is required.");
  }
}
