// Uses the taskboard's API through types that are generated from its document, with no cast.
import createClient from "openapi-fetch";
import type { components, paths } from "./api.js";

type Task = components["schemas"]["TaskView"];

function expect(fact: boolean, what: string): asserts fact {
  if (!fact) throw new Error(`Expected ${what}`);
}

function describe(task: Task): string {
  return `${task.title.toUpperCase()} by ${task.deadline ?? "never"}: ${task.done}`;
}

export async function run(baseUrl: string, email: string, password: string): Promise<void> {
  const login = await createClient<paths>({ baseUrl }).POST("/api/v1/token", { body: { email, password } });
  expect(login.data !== undefined, "a token");
  const api = createClient<paths>({ baseUrl, headers: { Authorization: `Bearer ${login.data.accessToken}` } });

  const teams = await api.GET("/api/v1/teams");
  expect(teams.data !== undefined, "the teams");
  const role: "OWNER" | "MEMBER" = teams.data[0].role;
  const team: number = teams.data[0].id;

  const tasks = "/api/v1/teams/{team}/tasks";
  const added = await api.POST(tasks, { params: { path: { team } }, body: { title: "Zoë", deadline: null } });
  expect(added.data !== undefined && added.response.status === 201, "a new task");
  const path = { team, id: added.data.id };

  const task = "/api/v1/teams/{team}/tasks/{id}";
  const done = await api.PATCH(task, { params: { path }, body: { done: true } });
  expect(done.data !== undefined, "a finished task");
  const page = await api.GET(tasks, { params: { path: { team }, query: { q: "Zoë", per_page: 1 } } });
  expect(page.data !== undefined, "a page");

  const refused = await api.PUT(task, { params: { path }, body: { title: " " } });
  expect(refused.error !== undefined && "errors" in refused.error, "a list of fields");
  await api.DELETE(task, { params: { path } });
  const gone = await api.GET(task, { params: { path } });

  // @ts-expect-error A task needs a title.
  const untitled: components["schemas"]["Draft"] = { deadline: null };
  console.log(role, describe(page.data.items[0]), page.data.total, refused.error.errors?.[0].field, gone.error?.status);
}
