export interface Driver {
  readonly title: string;
  /** How many seeds the long run has. */
  readonly seeds: number;
  /** Those that `npm test` runs. */
  readonly quickSeeds: string;
  readonly database: 'postgres' | 'sqlite' | 'mysql' | 'mariadb';
  /** Where the jobs are, if not in the database. */
  readonly broker?: 'redis' | 'sqs';
  readonly hasOneWriter?: boolean;
  readonly isUnordered?: boolean;
  /** A crash of the database can undo the latest claims and acknowledgements. */
  readonly forgetsInCrash?: boolean;
}

export type DriverName = 'postgres' | 'redis' | 'sqlite' | 'sqs' | 'mysql' | 'mariadb';

/** What the search runs on, and how their promises differ. */
export const DRIVERS: Record<DriverName, Driver> = {
  postgres: { title: 'PostgreSQL', seeds: 200, quickSeeds: '1-2', database: 'postgres', forgetsInCrash: true },
  redis: { title: 'Redis', seeds: 200, quickSeeds: '1-2', database: 'postgres', broker: 'redis' },
  sqlite: { title: 'SQLite', seeds: 200, quickSeeds: '1-2', database: 'sqlite', hasOneWriter: true },
  mysql: { title: 'MySQL', seeds: 50, quickSeeds: '1', database: 'mysql' },
  mariadb: { title: 'MariaDB', seeds: 50, quickSeeds: '2', database: 'mariadb' },
  sqs: {
    title: 'SQS emulator',
    seeds: 20,
    quickSeeds: '1-2',
    database: 'postgres',
    broker: 'sqs',
    isUnordered: true,
    forgetsInCrash: true,
  },
};
