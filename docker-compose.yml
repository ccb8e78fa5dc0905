# PostgreSQL, the service, and workers with XFOIL. There are no default secrets:
#   for name in POSTGRES_PASSWORD INFILL_TOKEN INFILL_WORKER_TOKEN; do echo "$name=$(openssl rand -hex 24)"; done > .env
#   docker compose up --build --scale worker=4
services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_DB: infill
      POSTGRES_USER: infill
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env, as the top of docker-compose.yml shows}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the image's first start runs a temporary server on the socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, infill]
      interval: 5s
      retries: 12

  service:
    build: &image
      context: .
      dockerfile: deploy/Dockerfile
    restart: unless-stopped
    command: [serve, --bind, 0.0.0.0, --port, "8080", --grpc-port, "9090", --database, "jdbc:postgresql://postgres:5432/infill"]
    environment:
      INFILL_DATABASE_USER: infill
      INFILL_DATABASE_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env, as the top of docker-compose.yml shows}
      INFILL_TOKEN: ${INFILL_TOKEN:?set it in .env, as the top of docker-compose.yml shows}
      INFILL_WORKER_TOKEN: ${INFILL_WORKER_TOKEN:?set it in .env, as the top of docker-compose.yml shows}
    ports:
      - 127.0.0.1:8080:8080
    depends_on:
      postgres:
        condition: service_healthy
    healthcheck:
      test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8080/actuator/health/readiness"]
      interval: 5s
      start_period: 60s

  worker:
    build: *image
    restart: unless-stopped
    command: [worker, --service, "service:9090", --slots, "1"]
    environment:
      INFILL_WORKER_TOKEN: ${INFILL_WORKER_TOKEN:?set it in .env, as the top of docker-compose.yml shows}
    # Time for running simulations to finish. Make it longer than your slowest.
    stop_grace_period: 10m
    depends_on:
      service:
        condition: service_healthy

volumes:
  database:
