import type { CType } from '../c-type';
import type { TypedOf } from '../typed-expression';
import type { FunctionModel } from './function-model';
import { posixModels } from './posix';
import { standardModels } from './standard';

/** Each key of the tables lists the functions that share a model. */
const models = new Map(
  Object.entries({ ...standardModels, ...posixModels }).flatMap(([names, model]) =>
    names
      .split(' ')
      .map((name): [string, FunctionModel] => [name, { otherEffects: 'none', ...model }]),
  ),
);

/** The model of a function of the C standard, of POSIX, or built into GCC and Clang. */
export function libraryModel(name: string): FunctionModel | undefined {
  return models.get(name) ?? models.get(name.replace(/^__builtin_/, ''));
}

/** A program may have a `log`, a `close` or a `remove` of its own. Its calls give that away. */
export function libraryModelFor(name: string, call: TypedOf<'call'>): FunctionModel | undefined {
  const model = libraryModel(name);
  return model && (name.startsWith('_') || fits(model, call)) ? model : undefined;
}

function fits(model: FunctionModel, call: TypedOf<'call'>): boolean {
  const { reads = [], outcomes = [], printfFormat, scanfFormat, otherEffects } = model;
  const types = call.arguments.map(({ type }) => type);
  const format = printfFormat ?? scanfFormat;
  const written = [model, ...outcomes].flatMap((each) => [each.writes, each.mayWrite]);
  const pointers = [reads, model.mayRead, model.keeps, model.stream, format, ...written].flat();
  const isExpected = ({ kind }: CType, index: number): boolean =>
    kind !== 'pointer' || pointers.includes(index + 1) || index >= (format ?? Infinity);
  const hasResult = model.returns !== undefined || outcomes.length > 0;
  return (
    pointers.every((number = 0) => number <= types.length) &&
    (model.size !== undefined || reads.every((number) => mayBeText(types[number - 1]))) &&
    (otherEffects !== 'none' || types.every(isExpected)) &&
    !(hasResult && call.type.kind === 'void') &&
    !(outcomes.length > 0 && types.length === 0)
  );
}

function mayBeText(type: CType): boolean {
  if (type.kind !== 'pointer') return type.kind === 'unknown';
  return ['integer', 'void', 'unknown'].includes(type.target.kind);
}
