export * from '@keelson/serialize/toml';
