services:
  gripboard:
    build: .
    init: true
    restart: unless-stopped
    depends_on:
      database:
        condition: service_healthy
    environment:
      DATABASE_URL: postgres://gripboard@database/gripboard
      # Apart from the address, so that any character may be in it
      PGPASSWORD: ${POSTGRES_PASSWORD:?Choose a password for the database, and put it in .env}
      GRIPBOARD_ADMIN_PASSWORD: ${GRIPBOARD_ADMIN_PASSWORD:-}
      GRIPBOARD_PUBLIC_URL: ${GRIPBOARD_PUBLIC_URL:-}
      GRIPBOARD_TIME_ZONE: ${GRIPBOARD_TIME_ZONE:-}
      GRIPBOARD_BACKUP_PASSPHRASE: ${GRIPBOARD_BACKUP_PASSPHRASE:-}
      GRIPBOARD_OIDC_ISSUER: ${GRIPBOARD_OIDC_ISSUER:-}
      GRIPBOARD_OIDC_CLIENT_ID: ${GRIPBOARD_OIDC_CLIENT_ID:-}
      GRIPBOARD_OIDC_CLIENT_SECRET: ${GRIPBOARD_OIDC_CLIENT_SECRET:-}
      # The port is open to this machine alone, and Docker passes on its proxy's requests from a private address
      GRIPBOARD_TRUST_PROXY: uniquelocal
    ports:
      - 127.0.0.1:4112:4112
    volumes:
      - files:/data

  database:
    image: postgis/postgis:17-3.5
    restart: unless-stopped
    shm_size: 256m
    environment:
      POSTGRES_USER: gripboard
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Choose a password for the database, and put it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # By TCP, since a new database listens on its socket before it is ready
      test: [CMD, pg_isready, --host=127.0.0.1, --username=gripboard]
      interval: 5s
      retries: 24

volumes:
  database:
  files:
