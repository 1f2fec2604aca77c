import { has } from '@test/support';
import { describe } from 'vitest';
import { conformance } from './conformance/index.js';
import { DRIVERS, queuesOn } from './support/drivers.js';

describe.each([...DRIVERS, ...(has.redisBinary ? ['cluster'] : [])])('the %s driver', (driver) => {
  conformance(queuesOn(driver), driver);
});
