import { Ajv, type AnySchemaObject, type ErrorObject } from 'ajv';
import type { JSONPath } from 'jsonc-parser';
import { maxReportedEntries } from '../../budgets';
import { isRecord, type JsonFile } from './json-file';

/**
 * Reports each place where a file departs from its schema, in words that say what to write instead.
 * @param referenced holds the schemas that `$ref` names.
 * @returns whether the file fits.
 */
export function checkSchema(
  file: JsonFile,
  schema: AnySchemaObject,
  referenced: Record<string, AnySchemaObject> = {},
): boolean {
  if (file.value === undefined) return false;
  // The schemas are ours and are checked in tests; checking them here would double the time.
  const options = { allErrors: true, verbose: true, strict: false, validateSchema: false };
  const validate = new Ajv({ ...options, meta: false, schemas: referenced }).compile(schema);
  if (validate(file.value)) return file.checkNamesDiffer();
  for (const error of outermost(validate.errors ?? []).slice(0, maxReportedEntries))
    report(file, error);
  return false;
}

/** A file from a later release deserves a better message than a list of unknown names. */
export function checkVersion(file: JsonFile, newest: number): boolean {
  const version = isRecord(file.value) ? file.value.version : undefined;
  if (typeof version !== 'number' || version <= newest) return true;
  file.report(
    ['version'],
    `version ${version} needs a newer Feasible; this one reads version ${newest}`,
  );
  return false;
}

/** A value that fits no alternative is one mistake, however it fails each. */
function outermost(errors: readonly ErrorObject[]): ErrorObject[] {
  return errors.filter(
    (error) => !/\/anyOf\/|\/propertyNames\//.test(error.schemaPath.replace(/\/anyOf$/, '')),
  );
}

function report(file: JsonFile, error: ErrorObject): void {
  const path = pathOf(file.value, error.instancePath);
  const name = (error.params.additionalProperty ?? error.params.propertyName) as string | undefined;
  if (name === undefined) {
    file.report(path, `${nameOf(path)} ${complaint(error)}`);
    return;
  }
  const known = Object.keys(error.parentSchema?.properties ?? {}).filter((key) => key[0] !== '$');
  const advice = known.length > 0 ? `; the names here are ${known.join(', ')}` : '';
  file.report([...path, name], `unknown name ${JSON.stringify(name)}${advice}`, { atName: true });
}

const typeNames: Record<string, string> = {
  array: 'a list in [ ]',
  object: 'an object in { }',
  string: 'a string',
  integer: 'a whole number',
  boolean: 'true or false',
};

function complaint({ keyword, params, message, parentSchema }: ErrorObject): string {
  switch (keyword) {
    case 'type':
      return `must be ${typeNames[params.type] ?? params.type}`;
    case 'enum':
      return `must be one of ${JSON.stringify(params.allowedValues).slice(1, -1).replaceAll(',', ', ')}`;
    case 'required':
      return `needs "${params.missingProperty}"`;
    case 'anyOf':
      return `has the wrong form. ${parentSchema?.description ?? ''}`.trim();
    default:
      return message ?? 'is not valid';
  }
}

function nameOf(path: JSONPath): string {
  const name = path.findLast((step) => typeof step === 'string');
  if (name === undefined) return 'the file';
  return typeof path.at(-1) === 'number' ? `each item of "${name}"` : `"${name}"`;
}

/** A JSON pointer does not say whether `0` is an index or a name: the value does. */
function pathOf(root: unknown, pointer: string): JSONPath {
  let value = root;
  const steps = pointer.split('/').slice(1);
  return steps.map((escaped) => {
    const name = escaped.replaceAll('~1', '/').replaceAll('~0', '~');
    const step = Array.isArray(value) ? Number(name) : name;
    value = (value as Record<string, unknown>)[name];
    return step;
  });
}
