package dev.dewar.samples.taskboard;

import static dev.dewar.Web.abort;
import static dev.dewar.Web.flash;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.urlFor;
import static dev.dewar.auth.Auth.loginRequired;
import static dev.dewar.database.Database.db;
import static java.util.Objects.requireNonNull;

import dev.dewar.Blueprint;
import dev.dewar.Get;
import dev.dewar.Post;
import dev.dewar.Route;
import dev.dewar.Template;
import dev.dewar.database.Transactional;
import dev.dewar.forms.Forms;
import dev.dewar.forms.HtmlForm;
import dev.dewar.forms.Input;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Response;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A user's teams, and who is in each. */
final class TeamViews {
  record NewTeam(@NotBlank @Size(max = 100) @Input(label = "Name of a new team") String name) {}

  record NewMember(
      @NotBlank @Email @Input(help = "For a member, this changes the role.") String email,
      @NotNull Member.Role role) {}

  @Template("teams/index.html")
  record IndexPage(List<Member> memberships, HtmlForm<NewTeam> form) {}

  @Template("teams/members.html")
  record MembersPage(Member me, Team team, List<Member> members, HtmlForm<NewMember> form) {}

  Blueprint blueprint() {
    var teams = new Blueprint("teams", App.class).urlPrefix("/teams");
    teams.decorate(loginRequired());
    teams.views(this);
    return teams;
  }

  @Route(
      value = "/",
      methods = {"GET", "POST"})
  @Transactional
  Object index() {
    var form = Forms.form(NewTeam.class);
    Optional<Team> team =
        form.validateOnSubmit().map(given -> Team.found(given.name, User.current()));
    return team.isPresent()
        ? redirect(urlFor("tasks.index", Map.of("team", team.get().id)))
        : new IndexPage(Member.mine(), form);
  }

  @Get("/<int:team>/members")
  MembersPage members(long team) {
    return page(
        Member.of(team), Forms.form(NewMember.class).fill(new NewMember("", Member.Role.MEMBER)));
  }

  @Post("/<int:team>/members")
  @Transactional
  Object add(long team) {
    Member me = Member.owning(team);
    var form =
        Forms.form(NewMember.class)
            .check(
                "email",
                given -> canJoin(User.withEmail(given.email)),
                "Nobody has registered and confirmed this address.");
    NewMember given = form.validateOnSubmit().orElse(null);
    if (given == null) {
      return page(me, form);
    }
    User user = requireNonNull(User.withEmail(given.email));
    return change(
        me.team,
        members ->
            members.stream()
                .filter(member -> member.user.id == user.id)
                .findFirst()
                .ifPresentOrElse(
                    member -> member.role = given.role,
                    () -> db().session().persist(new Member(me.team, user, given.role))));
  }

  @Post("/<int:team>/members/<int:id>/remove")
  @Transactional
  Response remove(long team, long id) {
    Team ours = Member.owning(team).team;
    return change(
        ours,
        members -> {
          Member leaving =
              members.stream()
                  .filter(member -> member.id == id)
                  .findFirst()
                  .orElseThrow(NotFound::new);
          db().session()
              .createMutationQuery(
                  "update Task set assignee = null where team = :team and assignee = :user")
              .setParameter("team", ours)
              .setParameter("user", leaving.user)
              .executeUpdate();
          db().session().remove(leaving);
        });
  }

  private static Response change(Team team, Consumer<List<Member>> change) {

    change.accept(team.members());
    if (db().session()
            .createQuery("from Member where team = :team and role = OWNER", Member.class)
            .setParameter("team", team)
            .getResultCount()
        == 0) {
      throw abort(409, "A team needs an owner. Make someone else one first.");
    }
    flash("The members are changed.");
    return redirect(
        Member.mine().stream().anyMatch(me -> me.team.id == team.id)
            ? urlFor(".members", Map.of("team", team.id))
            : urlFor(".index"));
  }

  private static boolean canJoin(@Nullable User user) {
    return user != null && user.confirmed;
  }

  private static MembersPage page(Member me, HtmlForm<NewMember> form) {
    return new MembersPage(me, me.team, me.team.members(), form);
  }
}
