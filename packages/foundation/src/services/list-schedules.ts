import type { Application } from '../application.js';

export interface ScheduleListing {
  readonly name: string;
  readonly cron: string;
  readonly timezone: string;
  readonly job: string;
  readonly nextRun: Date | null;
}

export function listSchedules({ queue }: Application): ScheduleListing[] {
  return queue.schedules().map((schedule) => {
    const { name, cron, timezone, jobName } = schedule;
    return { name, cron, timezone, job: jobName, nextRun: schedule.nextRun() };
  });
}
