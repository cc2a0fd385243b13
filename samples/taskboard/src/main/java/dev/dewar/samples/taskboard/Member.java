package dev.dewar.samples.taskboard;

import static dev.dewar.Web.abort;
import static dev.dewar.Web.request;
import static dev.dewar.database.Database.db;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.util.List;
import java.util.Set;
import org.hibernate.query.SelectionQuery;
import org.jspecify.annotations.Nullable;

/**
 * A user's place in a team. Every view reaches a team's data through {@link #of}, so none can
 * forget the check.
 */
@Entity
@Table(uniqueConstraints = @UniqueConstraint(columnNames = {"user_id", "team_id"}))
class Member {
  /** Members work on tasks. Owners also say who is a member, and pay. */
  enum Role {
    MEMBER,
    OWNER
  }

  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  public long id;

  @ManyToOne(optional = false)
  public Team team;

  @ManyToOne(optional = false)
  public User user;

  @Enumerated(EnumType.STRING)
  @Column(nullable = false)
  public Role role;

  Member() {}

  Member(Team team, User user, Role role) {
    this.team = team;
    this.user = user;
    this.role = role;
  }

  /** The current user in a team. To anyone else the team does not exist. */
  static Member of(long teamId) {
    return db().firstOr404(
            db().session()
                .createQuery("from Member where team.id = :team and user = :user", Member.class)
                .setParameter("team", teamId)
                .setParameter("user", User.current()));
  }

  static List<Member> mine() {
    return all(User.current());
  }

  static List<Member> all(User user) {
    return db().session()
        .createQuery(
            "from Member m join fetch m.team t where m.user = :user order by t.name, t.id",
            Member.class)
        .setParameter("user", user)
        .list();
  }

  /** Locks the team first, so that an owner who is being removed cannot act meanwhile. */
  static Member locking(long teamId) {
    db().session().find(Team.class, teamId, LockModeType.PESSIMISTIC_WRITE);
    return of(teamId);
  }

  public boolean isOwner() {
    return role == Role.OWNER;
  }

  Member requireOwner() {
    if (!isOwner()) {
      throw abort(403, "Only an owner of the team can do this.");
    }
    return this;
  }

  /** For any request but a GET it is locked, so that two changes take turns. */
  Task task(long taskId) {
    return db().firstOr404(
            db().session()
                .createQuery("from Task where id = :id and team = :team", Task.class)
                .setLockMode(
                    Set.of("GET", "HEAD").contains(request().method())
                        ? LockModeType.NONE
                        : LockModeType.PESSIMISTIC_WRITE)
                .setParameter("id", taskId)
                .setParameter("team", team));
  }

  /**
   * Finds the tasks in one stage, or in all. The open ones come first, by deadline, and then the
   * newest.
   */
  SelectionQuery<Task> tasks(String search, Task.@Nullable Stage stage) {
    return db().session()
        .createQuery(
            """
            from Task t left join fetch t.assignee
            where t.team = :team and %s
              and locate(lower(:search), lower(t.title || ' ' || t.description)) > 0
            order by t.done, case when not t.done then t.deadline end nulls last, t.id desc
            """
                .formatted(stage == null ? "true" : stage.condition),
            Task.class)
        .setParameter("team", team)
        .setParameter("search", search.strip().replace("\0", ""));
  }
}
