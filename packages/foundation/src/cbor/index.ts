export * from '@keelson/serialize/cbor';
