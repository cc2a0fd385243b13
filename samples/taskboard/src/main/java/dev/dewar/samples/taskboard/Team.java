package dev.dewar.samples.taskboard;

import static dev.dewar.database.Database.db;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.util.List;

/** An organisation. Its tasks and files are for its members alone. */
@Entity
class Team {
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
}
