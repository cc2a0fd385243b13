x-app: &app
  build: .
  mem_limit: 768m
  stop_grace_period: 40s
  volumes: ["files:/files"]
  environment:
    DEWAR_SECRET_KEY: ${SECRET_KEY:?Set SECRET_KEY}
    DEWAR_DATABASE_URL: postgres://taskboard:${DATABASE_PASSWORD:?Set DATABASE_PASSWORD}@postgres/taskboard
    DEWAR_REDIS_URL: redis://redis
    DEWAR_STORAGE_URL: /files
    DEWAR_BASE_URL: http://localhost:5000
    DEWAR_TRUSTED_PROXY_HEADERS: for,proto
    DEWAR_MAIL_SERVER: mail
    DEWAR_MAIL_PORT: 1025
    DEWAR_MAIL_TLS: "off"
    DEWAR_MAIL_DEFAULT_SENDER: Taskboard <taskboard@example.com>
    DEWAR_METRICS_TOKEN: ${METRICS_TOKEN:?Set METRICS_TOKEN}
    DEWAR_STRIPE_SECRET_KEY: ${STRIPE_SECRET_KEY:?Set STRIPE_SECRET_KEY}
    DEWAR_STRIPE_WEBHOOK_SECRET: ${STRIPE_WEBHOOK_SECRET:?Set STRIPE_WEBHOOK_SECRET}
    DEWAR_STRIPE_PRODUCT: ${STRIPE_PRODUCT:?Set STRIPE_PRODUCT}

x-lasting: &lasting
  <<: *app
  restart: unless-stopped
  depends_on:
    upgrade:
      condition: service_completed_successfully
    redis:
      condition: service_started

services:
  nginx:
    image: nginx:1.28
    restart: unless-stopped
    ports: ["127.0.0.1:5000:80"]
    volumes: ["./nginx.conf:/etc/nginx/conf.d/default.conf:ro"]
    # nginx looks their addresses up once, so it restarts with them.
    depends_on:
      web1: {condition: service_started, restart: true}
      web2: {condition: service_started, restart: true}
  web1: *lasting
  web2: *lasting
  worker:
    <<: *lasting
    command: [worker]
  upgrade:
    <<: *app
    command: [db, upgrade]
    depends_on:
      postgres:
        condition: service_healthy
  postgres:
    image: postgres:17
    restart: unless-stopped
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
    restart: unless-stopped
  # Shows the mail at http://localhost:8025, and delivers none.
  mail:
    image: axllent/mailpit
    ports: ["127.0.0.1:8025:8025"]

volumes:
  data:
  files:
