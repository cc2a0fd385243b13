package dev.dewar.samples.taskboard;

import static dev.dewar.billing.Billing.billing;
import static dev.dewar.broadcasts.Broadcasts.broadcasts;
import static dev.dewar.database.Database.db;

import dev.dewar.billing.Subscription;
import dev.dewar.toolkit.http.Response;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An organisation. Its tasks and files are for its members alone. */
@Entity
class Team {
  private static final String PAYER = "team:";

  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  public long id;

  @Column(nullable = false)
  public String name;

  Team() {}

  private Team(String name) {
    this.name = name.strip();
  }

  static Team found(String name, User owner) {
    var team = new Team(name);
    db().session().persist(team);
    db().session().persist(new Member(team, owner, Member.Role.OWNER));
    return team;
  }

  List<Member> members() {
    return db().session()
        .createQuery(
            "from Member m join fetch m.user u where m.team = :team order by u.name, u.id",
            Member.class)
        .setParameter("team", this)
        .list();
  }

  List<Member> owners() {
    return members().stream().filter(Member::isOwner).toList();
  }

  static int sizeOf(long id) {
    return (int)
        db().session()
            .createQuery("from Member where team.id = :id", Member.class)
            .setParameter("id", id)
            .getResultCount();
  }

  static String payerOf(long id) {
    return PAYER + id;
  }

  static @Nullable Team ofPayer(String payer) {
    return db().session().find(Team.class, Long.valueOf(payer.substring(PAYER.length())));
  }

  String payer() {
    return payerOf(id);
  }

  public boolean isPro() {
    return billing().hasPlan(payer(), Plans.PRO);
  }

  public boolean needsPayment() {
    return billing().subscription(payer()).filter(Subscription::needsPayment).isPresent();
  }

  /** A team that is over the limit keeps its members, and adds none. */
  boolean isFull() {
    return sizeOf(id) >= Plans.FREE_MEMBERS && !isPro();
  }

  /** Has every open board load anew, after the commit. */
  void announce() {
    broadcasts().publish("board:" + id, "changed");
  }

  Response events() {
    return broadcasts().events("board:" + id);
  }

  void delete() {
    Attachment.deleteFiles("task.team", this);
    for (String entity : List.of("Task", "Member")) {
      db().session()
          .createMutationQuery("delete from " + entity + " where team = :team")
          .setParameter("team", this)
          .executeUpdate();
    }
    db().session()
        .createMutationQuery("delete from Team where id = :id")
        .setParameter("id", id)
        .executeUpdate();
    announce();
  }
}
