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
