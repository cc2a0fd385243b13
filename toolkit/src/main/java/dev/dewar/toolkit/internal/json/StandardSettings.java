package dev.dewar.toolkit.internal.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.dewar.toolkit.security.Markup;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Currency;
import java.util.TimeZone;
import java.util.UUID;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.cfg.MutableCoercionConfig;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;
import tools.jackson.databind.type.LogicalType;
import tools.jackson.databind.util.StdDateFormat;

/** The settings that every mapper starts with. */
public final class StandardSettings {
  private StandardSettings() {}

  public static void applyTo(JsonMapper.Builder builder) {
    var types =
        new SimpleModule("dewar") {
          private static final long serialVersionUID = 1;

          @Override
          public void setupModule(SetupContext context) {
            super.setupModule(context);
            context.insertAnnotationIntrospector(new StrictPatterns());
          }
        }.addSerializer(Markup.class, ToStringSerializer.instance)
            .setSerializerModifier(new WritingRules())
            .setDeserializerModifier(new ReadingRules());
    ExactNumber.addTo(types);
    builder
        .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
        .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
        .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
        .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
        // Java 17 itself prints 2e23 as 1.9999999999999998E23.
        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
        .withCoercionConfig(
            LogicalType.Boolean,
            config -> config.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail))
        .withConfigOverride(
            LocalDate.class, date -> date.setFormat(JsonFormat.Value.forLeniency(false)))
        .withConfigOverride(
            LocalDateTime.class, time -> time.setFormat(JsonFormat.Value.forLeniency(false)))
        .defaultDateFormat(new StdDateFormat().withLenient(false))
        // It stands for a day, which Jackson would write as a moment of the day before.
        .withConfigOverride(
            java.sql.Date.class,
            day ->
                day.setFormat(
                    JsonFormat.Value.forPattern("yyyy-MM-dd")
                        .withTimeZone(TimeZone.getDefault())
                        .withLenient(false)))
        // An empty text would become null, which in an update erases the value.
        .withCoercionConfig(LogicalType.DateTime, StandardSettings::refuseEmptyText)
        .withCoercionConfig(LogicalType.Boolean, StandardSettings::refuseEmptyText)
        .withCoercionConfig(UUID.class, StandardSettings::refuseEmptyText)
        .withCoercionConfig(Currency.class, StandardSettings::refuseEmptyText)
        .addModules(types, new Omittables(), KotlinClasses.module());
  }

  private static void refuseEmptyText(MutableCoercionConfig config) {
    config.setCoercion(CoercionInputShape.EmptyString, CoercionAction.Fail);
  }

  private static final class ReadingRules extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1;

    @Override
    public ValueDeserializer<?> modifyDeserializer(
        DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> reader) {
      if (AllDigits.suits(bean.getBeanClass())) {
        return new AllDigits(reader);
      }
      if (InRange.suits(bean.getBeanClass())) {
        return new InRange(reader);
      }
      return Moments.suits(bean.getBeanClass()) ? new Moments(reader) : reader;
    }
  }
}
