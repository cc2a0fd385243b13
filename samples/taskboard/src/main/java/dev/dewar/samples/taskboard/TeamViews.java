package dev.dewar.samples.taskboard;

import static dev.dewar.Web.abort;
import static dev.dewar.Web.flash;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.urlFor;
import static dev.dewar.auth.Auth.loginRequired;
import static dev.dewar.database.Database.db;
import static dev.dewar.i18n.I18n.gettext;
import static java.util.Objects.requireNonNull;

import dev.dewar.Blueprint;
import dev.dewar.Dewar;
import dev.dewar.Get;
import dev.dewar.Post;
import dev.dewar.Route;
import dev.dewar.Template;
import dev.dewar.accounts.AccountEvent;
import dev.dewar.accounts.Accounts;
import dev.dewar.billing.Billing;
import dev.dewar.database.Transactional;
import dev.dewar.forms.Forms;
import dev.dewar.forms.HtmlForm;
import dev.dewar.forms.Input;
import dev.dewar.limits.Limiter;
import dev.dewar.limits.RateLimit;
import dev.dewar.toolkit.http.Conflict;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Response;
import jakarta.persistence.LockModeType;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Optional;

/** A user's teams, and who is in each. */
record TeamViews(Plans plans) {
  record NewTeam(@NotBlank @Size(max = 100) @Input(label = "Name of a new team") String name) {}

  record NewMember(
      @NotBlank
          @Email
          @Input(
              label = "Email address",
              help = "They need an account. For a member, this changes the role.")
          String email,
      @NotNull Member.Role role) {}

  @Template("teams/index.html")
  record IndexPage(List<Member> memberships, HtmlForm<NewTeam> form) {}

  @Template("teams/members.html")
  record MembersPage(Member me, List<Member> members, boolean isFull, HtmlForm<NewMember> form) {}

  void addTo(Dewar app) {
    var teams = new Blueprint("teams", App.class).urlPrefix("/teams");
    teams.decorate(loginRequired());
    teams.decorate(Limiter.of("120/minute").by("user"));
    teams.views(this);
    app.registerBlueprint(teams);
    app.extension(Accounts.class)
        .signal(AccountEvent.Kind.DELETING)
        .connect(event -> Member.all((User) event.user()).forEach(this::takeOut));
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
        ? redirect(urlFor("tasks.index", "team", team.get().id))
        : new IndexPage(Member.mine(), form);
  }

  @Get("/<int:team>/members")
  MembersPage members(long team) {
    return page(
        Member.of(team), Forms.form(NewMember.class).fill(new NewMember("", Member.Role.MEMBER)));
  }

  /** The limit is there because the answer tells whether an address has an account. */
  @Post("/<int:team>/members")
  @RateLimit(value = "50/hour", by = "user")
  @Transactional
  Object add(long team) {
    Member me = Member.locking(team).requireOwner();
    var form =
        Forms.form(NewMember.class)
            .check(
                "email",
                given -> User.withEmail(given.email) != null,
                gettext("Nobody has registered with this address."));
    NewMember given = form.validateOnSubmit().orElse(null);
    if (given == null) {
      return page(me, form);
    }
    User user = requireNonNull(User.withEmail(given.email));
    Optional<Member> known =
        me.team.members().stream().filter(member -> member.user.id == user.id).findFirst();
    if (known.isPresent()) {
      if (known.get().isOwner() && given.role != Member.Role.OWNER) {
        plans.ownerLeft(me.team);
      }
      known.get().role = given.role;
      requireAnOwner(me.team);
    } else if (me.team.isFull()) {
      throw abort(402, "This needs a paid plan.");
    } else {
      db().session().persist(new Member(me.team, user, given.role));
      plans.recount(me.team);
    }
    flash(gettext("The members are changed."));
    return redirect(urlFor(".members", "team", team));
  }

  /** An owner removes anyone, and anyone can leave. */
  @Post("/<int:team>/members/<int:id>/remove")
  @Transactional
  Response remove(long team, long id) {
    Member me = Member.locking(team);
    Member leaving =
        me.id == id
            ? me
            : me.requireOwner().team.members().stream()
                .filter(member -> member.id == id)
                .findFirst()
                .orElseThrow(NotFound::new);
    takeOut(leaving);
    flash(gettext("The members are changed."));
    return redirect(me.id == id ? urlFor(".index") : urlFor(".members", "team", team));
  }

  private void takeOut(Member leaving) {
    Team team = leaving.team;
    db().session().lock(team, LockModeType.PESSIMISTIC_WRITE);
    db().session()
        .createMutationQuery(
            "update Task set assignee = null where team = :team and assignee = :user")
        .setParameter("team", team)
        .setParameter("user", leaving.user)
        .executeUpdate();
    db().session().remove(leaving);
    requireAnOwner(team);
    if (leaving.isOwner()) {
      plans.ownerLeft(team);
    }
    plans.recount(team);
    team.announce();
  }

  private static void requireAnOwner(Team team) {
    if (team.owners().isEmpty()) {
      throw new Conflict(
          gettext(
              "“%(team)s” needs an owner. Make someone else one first, or delete the team.",
              "team", team.name));
    }
  }

  /** Its subscription ends first, so that no team is charged for that is gone. */
  @Post("/<int:team>/delete")
  Response delete(long team) {
    Billing.billing().cancelNow(Member.of(team).requireOwner().team.payer());
    db().transaction(() -> Member.locking(team).requireOwner().team.delete());
    flash(gettext("The team is deleted."));
    return redirect(urlFor(".index"));
  }

  private static MembersPage page(Member me, HtmlForm<NewMember> form) {
    return new MembersPage(me, me.team.members(), me.team.isFull(), form);
  }
}
