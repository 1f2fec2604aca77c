packages:
  - packages/*
  - examples/*

# Each has its binaries in a package, and works without its install script.
ignoredBuiltDependencies:
  - "@photostructure/sqlite"
  - cbor-extract
  - esbuild

overrides:
  # pnpm would install this optional peer, and compile it. scripts/install-better-sqlite3.mjs gets it for its tests.
  better-sqlite3: "-"
  # It only reports the install.
  swagger-ui-dist>@scarf/scarf: "-"

updateNotifier: false
