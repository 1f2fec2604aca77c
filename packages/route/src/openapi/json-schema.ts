import { isTypeContract, type JsonSchema, type StandardSchemaV1 } from '@keelson/contracts';

export type Direction = 'input' | 'output';

/** The part of Standard JSON Schema by which another library's schema describes itself. */
interface Describable {
  readonly vendor: string;
  readonly jsonSchema?: Record<
    Direction,
    (options: { readonly target: string; readonly libraryOptions?: object | undefined }) => JsonSchema
  >;
}

interface ZodPart {
  readonly zodSchema: { readonly _zod: { readonly def: { readonly type: string } } };
  readonly jsonSchema: Record<string, unknown>;
}

/** By default zod refuses a whole schema for one part that JSON Schema has no word for, such as a date or a transform. */
const ZOD_OPTIONS = {
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema }: ZodPart): void {
    if (zodSchema._zod.def.type === 'date') Object.assign(jsonSchema, { type: 'string', format: 'date-time' });
  },
};

/** A schema that its library cannot describe gets the one that allows anything, with the library's reason. */
export function jsonSchemaOf(type: StandardSchemaV1, io: Direction, zodOptions: object = ZOD_OPTIONS): JsonSchema {
  if (isTypeContract(type)) return type['~keelson'].jsonSchema({ io });
  const { vendor, jsonSchema } = type['~standard'] as Describable;
  try {
    const libraryOptions = vendor === 'zod' ? zodOptions : undefined;
    return jsonSchema?.[io]({ target: 'draft-2020-12', libraryOptions }) ?? {};
  } catch (error) {
    return { description: `${vendor} cannot describe this: ${error instanceof Error ? error.message : error}` };
  }
}
