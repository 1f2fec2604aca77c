# PostgreSQL and Redis for development, on loopback only:
#   DATABASE_URL=postgres://keelson:keelson@127.0.0.1:5432/keelson
#   REDIS_URL=redis://127.0.0.1:6379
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
  redis:
