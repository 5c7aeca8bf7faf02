# There is no default password. Make one first:
#   echo "POSTGRES_PASSWORD=$(openssl rand -hex 24)" > .env
services:
  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: occuhealth
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
      POSTGRES_INITDB_ARGS: --data-checksums
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "occuhealth"]
      interval: 5s
      retries: 20

  occuhealth:
    build: .
    restart: unless-stopped
    depends_on:
      database:
        condition: service_healthy
    environment:
      ConnectionStrings__OccuHealth: Host=database;Username=occuhealth;Password=${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env};GSS Encryption Mode=Disable
      PublicUrl: http://localhost:5080
    ports:
      - 127.0.0.1:5080:8080
    volumes:
      - data:/data

volumes:
  database:
  data:
