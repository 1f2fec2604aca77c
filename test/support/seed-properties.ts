import fc from 'fast-check';

// A fixed seed makes every run the same. TEST_SEED explores others.
fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 20_261_221) });
