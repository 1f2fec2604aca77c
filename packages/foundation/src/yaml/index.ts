export * from '@keelson/serialize/yaml';
