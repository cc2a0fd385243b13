package dev.dewar.sso;

import dev.dewar.SetupException;
import dev.dewar.auth.Auth;
import dev.dewar.auth.Identity;
import dev.dewar.sso.internal.Failure;
import dev.dewar.sso.internal.Protocol;
import dev.dewar.sso.internal.ProviderSettings;
import dev.dewar.sso.internal.Roles;
import dev.dewar.sso.internal.ldap.Directory;
import dev.dewar.toolkit.http.HttpException;
import org.jspecify.annotations.Nullable;

/**
 * An LDAP directory, which checks a name and a password. It reads SSO_NAME_URL and
 * SSO_NAME_BASE_DN, and needs {@code com.unboundid:unboundid-ldapsdk}. Once set-up has ended, it is
 * safe for several threads.
 *
 * <pre>{@code
 * sso.add(new Ldap("staff", "Staff directory").role("cn=admins,dc=example,dc=com", "admin"));
 * }</pre>
 */
public final class Ldap extends Provider {
  private Roles roles = Roles.NONE;

  /** Makes a provider with a name for its URL and settings, and a label for visitors. */
  public Ldap(String name, String label) {
    super(name, label);
  }

  /** Gives a role to the direct members of the group that has this DN. */
  public Ldap role(String groupDn, String role) {
    roles = roles.with(groupDn, role);
    return this;
  }

  /**
   * Checks a name and a password from a form of your own, under the limits of {@link
   * Auth#throttled}. It returns null if either is wrong, and logs nobody in. This provider must
   * have been added to the app's {@link Sso}.
   *
   * @throws HttpException a 429 after too many failures; a 502, 503 or 504 if the directory fails
   */
  public @Nullable Identity authenticate(String name, String password) {
    Gateway gateway = Gateway.of(this);
    try {
      return ((PasswordCheck) gateway.protocol).run(gateway, name, password);
    } catch (Failure failure) {
      throw gateway.report(failure);
    }
  }

  @Override
  Protocol open(ProviderSettings settings) {
    try {
      Class.forName("com.unboundid.ldap.sdk.LDAPConnection", false, Ldap.class.getClassLoader());
    } catch (ClassNotFoundException absent) {
      throw new SetupException(
          """
          The provider '%s' is an LDAP directory, whose library is not on the class path. Add it to pom.xml:

          <dependency>
            <groupId>com.unboundid</groupId>
            <artifactId>unboundid-ldapsdk</artifactId>
            <version>7.0.6</version>
          </dependency>

          Or to build.gradle.kts: implementation("com.unboundid:unboundid-ldapsdk:7.0.6")\
          """
              .formatted(name()));
    }
    return new PasswordCheck(new Directory(settings, roles));
  }
}
