package dev.dewar.samples.taskboard;

import static dev.dewar.Web.abort;
import static dev.dewar.Web.request;
import static dev.dewar.database.Database.db;

import dev.dewar.database.Page;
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

/**
 * A user's place in a team. Every view reaches a team's data through {@link #of}, so none can
 * forget the check.
 */
@Entity
@Table(uniqueConstraints = @UniqueConstraint(columnNames = {"user_id", "team_id"}))
class Member {
  /** Members work on tasks. Owners also say who is a member. */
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
    return db().session()
        .createQuery(
            "from Member m join fetch m.team t where m.user = :user order by t.name", Member.class)
        .setParameter("user", User.current())
        .list();
  }

  /** Locks the team first, so that an owner who is being removed cannot act meanwhile. */
  static Member owning(long teamId) {
    db().session().find(Team.class, teamId, LockModeType.PESSIMISTIC_WRITE);
    Member me = of(teamId);
    if (me.role != Role.OWNER) {
      throw abort(403, "Only an owner of the team can do this.");
    }
    return me;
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

  /** The open ones first, by deadline. The request says which page. */
  Page<Task> tasks(String search) {
    return db().paginate(
            db().session()
                .createQuery(
                    """
                    from Task t left join fetch t.assignee
                    where t.team = :team
                      and locate(lower(:search), lower(t.title || ' ' || t.description)) > 0
                    order by t.done, t.deadline nulls last, t.id
                    """,
                    Task.class)
                .setParameter("team", team)
                .setParameter("search", search.strip().replace("\0", "")));
  }
}
