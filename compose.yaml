# PostgreSQL and Redis for development, on loopback only:
#   DATABASE_URL=postgres://keelson:keelson@127.0.0.1:5432/keelson
#   REDIS_URL=redis://127.0.0.1:6379
# For MySQL, run `docker compose up mysql`:
#   DATABASE_URL=mysql://root:keelson@127.0.0.1:3306/keelson?ssl-mode=REQUIRED
services:
  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: keelson
      POSTGRES_PASSWORD: keelson
    ports: ["127.0.0.1:5432:5432"]
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: ["CMD", "pg_isready", "-U", "keelson"]
      interval: 2s

  mysql:
    image: mysql:8.4
    profiles: ["mysql"]
    environment:
      MYSQL_ROOT_PASSWORD: keelson
      MYSQL_DATABASE: keelson
    ports: ["127.0.0.1:3306:3306"]
    volumes: ["mysql:/var/lib/mysql"]
    healthcheck:
      test: ["CMD", "mysqladmin", "ping", "-h", "127.0.0.1"]
      interval: 2s

  redis:
    image: redis:7
    # A queue needs a Redis that keeps its data and evicts nothing.
    command: ["redis-server", "--appendonly", "yes", "--appendfsync", "always", "--maxmemory-policy", "noeviction"]
    ports: ["127.0.0.1:6379:6379"]
    volumes: ["redis:/data"]
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 2s

volumes:
  postgres:
  mysql:
  redis:
