site_name: Dewar
site_dir: target/manual
strict: true
theme:
  name: material
  # It would be fetched from another site.
  font: false
extra_css: [manual.css]
hooks: [packaging/manual_links.py]
markdown_extensions:
  - toc: {permalink: true}
  - pymdownx.highlight
  - pymdownx.superfences
nav:
  - Contents: index.md
  - Start:
      - Quickstart: quickstart.md
      - Gradle: gradle.md
      - Tutorial: tutorial.md
      - From Flask: from-flask.md
      - Move from Flask: beside-flask.md
  - How-to guides:
      - Show your own error pages: how-to/show-error-pages.md
      - Validate a JSON body: how-to/validate-json.md
      - Protect an API with tokens: how-to/protect-an-api-with-tokens.md
      - Let another site call your API (CORS): how-to/allow-other-origins.md
      - Send security headers: how-to/send-security-headers.md
      - Let users upload a file: how-to/upload-files.md
      - Offer a CSV download: how-to/download-csv.md
      - Send a mail: how-to/send-mail.md
      - Run work in the background: how-to/run-a-background-job.md
      - Limit how often a client may call: how-to/limit-requests.md
      - Cache a slow page: how-to/cache-a-page.md
      - Push updates to the browser: how-to/push-updates.md
      - Update a part of a page with htmx: how-to/update-part-of-a-page.md
      - Serve a single-page app: how-to/serve-a-single-page-app.md
      - Translate a site: how-to/translate-a-site.md
      - Add a command: how-to/add-a-command.md
      - Add a health check: how-to/add-a-health-check.md
      - Run behind a proxy: how-to/run-behind-a-proxy.md
      - Log as JSON: how-to/log-as-json.md
  - The core:
      - Views: views.md
      - Blueprints: blueprints.md
      - Lifecycle: lifecycle.md
      - Sessions: sessions.md
      - Config: config.md
      - Signals: signals.md
      - Testing: testing.md
      - Command line: command-line.md
      - Debug mode: debug.md
      - Debug toolbar: toolbar.md
  - Pages:
      - Templates: templates.md
      - Typed templates: typed-templates.md
      - Jinja's dialect: jinja.md
      - Forms: forms.md
      - Rows, buttons and field types: nested-forms.md
      - Languages: i18n.md
      - Dates, numbers and money: formats.md
      - Flat pages: pages.md
      - Assets: assets.md
      - Bootstrap: bootstrap.md
  - Data:
      - Database: database.md
      - Migrations: migrations.md
      - Choosing a database: databases.md
      - Forms from entities: entity-forms.md
      - Admin: admin.md
      - Import and export: admin-csv.md
      - Scopes: scopes.md
      - File storage: storage.md
      - Cache: cache.md
      - Redis: redis.md
  - Users:
      - Auth: auth.md
      - Accounts: accounts.md
      - Second factors, sessions and tokens: account-security.md
      - Single sign-on: sso.md
      - Billing: billing.md
  - APIs and background work:
      - OpenAPI: openapi.md
      - REST: rest.md
      - Streaming: streaming.md
      - Broadcasts: broadcasts.md
      - Jobs: jobs.md
      - Mail: mail.md
  - Production:
      - Deploying: deploying.md
      - Servlet containers: containers.md
      - Prefixes: prefixes.md
      - Security: security.md
      - Rate limits: limits.md
      - Metrics, traces and logs: metrics.md
      - Performance: performance.md
  - Below the framework:
      - Toolkit: toolkit.md
      - Routing: routing.md
      - Requests: requests.md
      - Responses: responses.md
      - Middleware: middleware.md
      - Extending: extending.md
      - Architecture: architecture.md
  - Reference:
      - Settings: settings.md
      - Commands: commands.md
      - Template filters: filters.md
