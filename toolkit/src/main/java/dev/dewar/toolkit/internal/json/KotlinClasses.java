package dev.dewar.toolkit.internal.json;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.dewar.toolkit.internal.KotlinNulls;
import java.lang.reflect.Executable;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.module.SimpleModule;

/** Tells Jackson which properties of a Kotlin class cannot be null. */
final class KotlinClasses extends NopAnnotationIntrospector {
  private static final long serialVersionUID = 1;
  private static final String JACKSONS_OWN = "tools.jackson.module.kotlin.KotlinModule$Builder";

  /** Jackson's own module if the app has it, since that also knows default values. */
  static JacksonModule module() {
    try {
      Class<?> builder = Class.forName(JACKSONS_OWN);
      return (JacksonModule)
          builder.getMethod("build").invoke(builder.getConstructor().newInstance());
    } catch (ClassNotFoundException absent) {
      return new StandIn();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot start jackson-module-kotlin.", e);
    }
  }

  @Override
  public @Nullable Boolean hasRequiredMarker(MapperConfig<?> config, AnnotatedMember member) {
    boolean required =
        member instanceof AnnotatedParameter parameter
            && parameter.getMember() instanceof Executable creator
            && KotlinNulls.isNotNull(creator, parameter.getIndex());
    return required ? true : null;
  }

  @Override
  public JsonSetter.Value findSetterInfo(MapperConfig<?> config, Annotated member) {
    boolean notNull =
        member instanceof AnnotatedMember parameter && hasRequiredMarker(config, parameter) != null;
    return notNull ? JsonSetter.Value.forValueNulls(Nulls.FAIL) : JsonSetter.Value.empty();
  }

  private static final class StandIn extends SimpleModule {
    private static final long serialVersionUID = 1;

    StandIn() {
      super("dewar-kotlin");
    }

    @Override
    public void setupModule(SetupContext context) {
      context.insertAnnotationIntrospector(new KotlinClasses());
    }
  }
}
