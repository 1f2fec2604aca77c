packages:
  - packages/*
  - examples/*

onlyBuiltDependencies:
  - better-sqlite3
  - esbuild

ignoredBuiltDependencies:
  - cbor-extract

updateNotifier: false
