packages:
  - packages/*
  - examples/*

onlyBuiltDependencies:
  - better-sqlite3
  - esbuild

ignoredBuiltDependencies:
  - "@scarf/scarf"
  - cbor-extract

updateNotifier: false
