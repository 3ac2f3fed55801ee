import type { Declaration } from './declaration';
import type { FunctionRecord } from './function-record';
import type { Version } from './live-unit';

/** For each name in a declaration, whether it is always followed by `(`. */
const known = new WeakMap<Declaration, ReadonlyMap<string, boolean>>();

/** Attributes that make the linker, the start-up code or the hardware call a function. */
export const calledFromOutside =
  /^_*(used|retain|constructor|destructor|section|interrupt|signal)_*$/;

/** The functions of the unit in which the name is followed by `(`. This parses none of them. */
export function callersIn({ functions }: Version, name: string): FunctionRecord[] {
  return functions.filter((record) => {
    const { tokens, bodyStart } = record.declaration;
    if (!namesIn(record.declaration).has(name)) return false;
    return tokens.some(
      ({ text }, at) => text === name && tokens[at + 1]?.text === '(' && at > (bodyStart ?? 0),
    );
  });
}

/** Whether a function is `static` and the unit does nothing with its name but call it. */
export function isOnlyCalled({ index, declarations }: Version, name: string): boolean {
  const own = index.placesOf(name, false).map((place) => declarations[place]);
  const hasOutsideCaller = ({ tokens, bodyStart }: Declaration): boolean =>
    tokens.slice(0, bodyStart).some(({ text }) => calledFromOutside.test(text));
  if (!own.some((each) => each.hasSpecifier(/^static$/)) || own.some(hasOutsideCaller))
    return false;
  return declarations.every((declaration) => namesIn(declaration).get(name) !== false);
}

function namesIn(declaration: Declaration): ReadonlyMap<string, boolean> {
  let names = known.get(declaration);
  if (!names) known.set(declaration, (names = findNames(declaration)));
  return names;
}

/** A string counts too, since `alias("name")` gives the function another name. */
function findNames({ tokens, bodyStart }: Declaration): Map<string, boolean> {
  const names = new Map<string, boolean>();
  tokens.forEach(({ kind, text }, at) => {
    if (kind === 'string' && bodyStart === undefined) names.set(text.slice(1, -1), false);
    if (kind !== 'identifier' || /^(\.|->)$/.test(tokens[at - 1]?.text ?? '')) return;
    names.set(text, tokens[at + 1]?.text === '(' && names.get(text) !== false);
  });
  return names;
}
