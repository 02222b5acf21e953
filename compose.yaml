# Put POSTGRES_PASSWORD and IIR_SECRET in a file named .env beside this one; `openssl rand -hex 32` makes each.
services:
  registry:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    ports:
      - 127.0.0.1:3000:3000
    # Every other setting in .env reaches the server too.
    env_file: .env
    environment:
      DATABASE_URL: postgres://iir:${POSTGRES_PASSWORD:?set it in .env}@database/iir
      IIR_SECRET: ${IIR_SECRET:?set it in .env}
    depends_on:
      database:
        condition: service_healthy

  database:
    # Another major version cannot open this volume: see the upgrade steps in docs/operator/operations.md.
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: iir
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    healthcheck:
      # Over TCP, since the server that the image starts for its set-up listens only on a socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=iir]
      interval: 2s
      retries: 30
    volumes:
      - database:/var/lib/postgresql

volumes:
  database:
