package dev.dewar.database;

import org.hibernate.boot.model.TypeContributions;
import org.hibernate.boot.model.TypeContributor;
import org.hibernate.service.ServiceRegistry;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.descriptor.java.LocalDateJavaType;
import org.hibernate.type.descriptor.java.LocalDateTimeJavaType;
import org.hibernate.type.descriptor.jdbc.JdbcType;
import org.hibernate.type.descriptor.jdbc.JdbcTypeIndicators;

/**
 * Hands local dates and times to the driver as they are. By way of {@code java.sql}, a time that
 * the server's zone skips is moved by an hour, and an old date by days. Hibernate's own setting for
 * this also takes in {@code ZonedDateTime}, which PostgreSQL's driver refuses.
 */
final class LocalTimes implements TypeContributor {
  @Override
  public void contribute(TypeContributions types, ServiceRegistry services) {
    types.contributeJavaType(new Dates());
    types.contributeJavaType(new DateTimes());
  }

  private static final class Dates extends LocalDateJavaType {
    private static final long serialVersionUID = 1;

    @Override
    public JdbcType getRecommendedJdbcType(JdbcTypeIndicators context) {
      return context.getJdbcType(SqlTypes.LOCAL_DATE);
    }
  }

  private static final class DateTimes extends LocalDateTimeJavaType {
    private static final long serialVersionUID = 1;

    @Override
    public JdbcType getRecommendedJdbcType(JdbcTypeIndicators context) {
      return context.getJdbcType(SqlTypes.LOCAL_DATE_TIME);
    }
  }
}
