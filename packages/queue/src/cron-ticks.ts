import { createRequire } from 'node:module';
import type { Cron } from 'croner';

const DAY = 24 * 3_600_000;

/**
 * The ticks of a cron expression in a time zone. The expression is matched against the clock on the wall, on which no
 * time comes twice. A time that daylight saving repeats ticks at its first, and one that it skips at the jump.
 */
export class CronTicks {
  readonly #cron: Cron;
  readonly #clock: Intl.DateTimeFormat | undefined;

  /** Throws for a bad expression or zone. */
  constructor(expression: string, timezone: string) {
    const { Cron } = createRequire(import.meta.url)('croner') as typeof import('croner');
    const onTheWall = new Cron(expression, { utcOffset: 0 });
    const isOnce = onTheWall.getOnce() !== null;
    this.#cron = isOnce ? new Cron(expression, { timezone }) : onTheWall;
    if (!isOnce && timezone !== 'UTC')
      this.#clock = new Intl.DateTimeFormat('en-US', { timeZone: timezone, timeZoneName: 'longOffset' });
  }

  after(time: Date): Date | null {
    const from = time.getTime();
    for (
      let wall = this.#cron.nextRun(new Date(from + this.#offsetAt(from)));
      wall !== null;
      wall = this.#cron.nextRun(wall)
    ) {
      const tick = this.#firstInstantOf(wall.getTime());
      if (tick > from) return new Date(tick);
    }
    return null;
  }

  #firstInstantOf(wall: number): number {
    const [before, after] = [this.#offsetAt(wall - DAY), this.#offsetAt(wall + DAY)];
    const offset = [before, after].find((each) => this.#offsetAt(wall - each) === each);
    if (offset !== undefined) return wall - offset;
    let [early, late] = [wall - after, wall - before];
    while (late - early > 1) {
      const middle = Math.floor((early + late) / 2);
      if (this.#offsetAt(middle) === before) early = middle;
      else late = middle;
    }
    return late;
  }

  #offsetAt(instant: number): number {
    const [, sign, hours = 0, minutes = 0] =
      /GMT([+\u2212-])(\d\d):(\d\d)/.exec(this.#clock?.format(instant) ?? '') ?? [];
    return (sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  }
}
