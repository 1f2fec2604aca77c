/** What `model()` can say besides the fields. `Name` is the name of an attribute. */
export interface ModelOptions<Name extends string = string> {
  /** The field or fields that identify a row. One that is not declared is added as an auto-increment integer. */
  readonly primaryKey?: string | readonly Name[];
  /** False leaves out `createdAt` and `updatedAt`. */
  readonly timestamps?: boolean;
  /** Adds `deletedAt`. `delete()` then sets it, and queries leave such rows out. */
  readonly softDeletes?: boolean;
  /** The only attributes that can be mass-assigned. */
  readonly fillable?: readonly Name[];
  /** Attributes that cannot be mass-assigned, besides a generated key. */
  readonly guarded?: readonly Name[];
  /** Relations that every query loads. */
  readonly with?: readonly string[];
  /** The name under which the model's database was given to `Model.useDatabase`. */
  readonly connection?: string;
  /** False keeps the table out of `diffSchema`. */
  readonly migrations?: boolean;
  /** Unique indexes over several attributes. */
  readonly unique?: readonly (readonly Name[])[];
  /** Indexes over several attributes. */
  readonly indexes?: readonly (readonly Name[])[];
  /** What polymorphic relations store for this model. Defaults to the table's name. */
  readonly morphName?: string;
  /** The attribute by which routes find a record. Defaults to the primary key. */
  readonly routeKey?: Name;
}

export const MODEL_OPTIONS: readonly (keyof ModelOptions)[] = [
  'primaryKey',
  'timestamps',
  'softDeletes',
  'fillable',
  'guarded',
  'with',
  'connection',
  'migrations',
  'unique',
  'indexes',
  'morphName',
  'routeKey',
];
