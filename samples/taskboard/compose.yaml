x-app: &app
  build: .
  stop_grace_period: 40s
  environment:
    DEWAR_SECRET_KEY: ${SECRET_KEY:?Set SECRET_KEY}
    DEWAR_DATABASE_URL: postgres://taskboard:${DATABASE_PASSWORD:?Set DATABASE_PASSWORD}@postgres/taskboard
    DEWAR_REDIS_URL: redis://redis
    DEWAR_BASE_URL: http://localhost:5000
    DEWAR_MAIL_SERVER: mail
    DEWAR_MAIL_PORT: 1025
    DEWAR_MAIL_TLS: "off"
    DEWAR_MAIL_DEFAULT_SENDER: Taskboard <taskboard@example.com>

x-upgraded: &upgraded
  upgrade:
    condition: service_completed_successfully

services:
  upgrade:
    <<: *app
    command: [db, upgrade]
    depends_on:
      postgres:
        condition: service_healthy
  web:
    <<: *app
    restart: unless-stopped
    ports: ["127.0.0.1:5000:5000"]
    depends_on: *upgraded
  worker:
    <<: *app
    restart: unless-stopped
    command: [worker]
    depends_on: *upgraded
  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: taskboard
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD}
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, taskboard]
      interval: 2s
      retries: 30
    volumes: ["data:/var/lib/postgresql/data"]
  redis:
    image: redis:7
  # Shows the mail at http://localhost:8025, and delivers none.
  mail:
    image: axllent/mailpit
    ports: ["127.0.0.1:8025:8025"]

volumes:
  data:
