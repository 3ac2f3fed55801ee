/** Picks the declarations of a unit that points-to analysis reads, and what the rest can name. */
import { largestInitializerRead, maxPointsToTokens } from '../../budgets';
import type { UnitCode } from '../../interprocedural/points-to/points-to';
import type { Token } from '../../preprocess/token';
import { checkData, type TypedData } from '../../semantics/check-data';
import type { FileScope } from '../../semantics/file-scope';
import type { Parser } from '../../syntax/parse';
import { calledFromOutside } from './callers';
import type { Declaration } from './declaration';
import type { Version } from './live-unit';

/** What a declaration's tokens tell without being parsed. */
interface Glance {
  readonly names: ReadonlySet<string>;
  /** The words in its strings, if it has assembly or an `alias` that may name something so. */
  readonly quotedNames: readonly string[];
  /** Whether it has a function's body or an initializer. */
  readonly defines: boolean;
  /** Whether it is `static`, and no attribute lets the linker or the hardware use it. */
  readonly isPrivate: boolean;
  readonly isUsedOutside: boolean;
}

const glances = new WeakMap<Declaration, Glance>();
const checkedData = new WeakMap<FileScope, WeakMap<Declaration, TypedData>>();

/** Undefined for a unit that is too large to be read as a whole. */
export function unitCodeOf(version: Version, parser: Parser): UnitCode | undefined {
  const { declarations, index, functions } = version;
  if (functions.reduce((sum, { size }) => sum + size, 0) > maxPointsToTokens) return undefined;
  const records = new Map(functions.map((record) => [record.declaration, record]));
  const exposed = namesExposedByDeclaring(version);
  const pieces: UnitCode['pieces'][number][] = [];

  for (const declaration of liveDeclarations(version)) {
    const record = records.get(declaration);
    const typed = record && version.definitions.get(record.name) ? record.typed() : undefined;
    // A name that nothing declares may be a macro that does anything with those around it.
    const body = typed?.undeclared.length === 0 && !placesStatic(declaration) ? typed : undefined;
    const code = record ? body : dataOf(declaration, version, parser);
    if (code) pieces.push({ tokens: declaration.tokens, code });
    else for (const name of glanceAt(declaration).names) exposed.add(name);
  }

  const isOpen = mayHaveUnseenCode(version);
  const isStatic = (name: string): boolean =>
    index.placesOf(name, false).some((place) => glanceAt(declarations[place]).isPrivate);
  return { pieces, isExposed: (name) => isOpen || exposed.has(name) || !isStatic(name) };
}

/** Start-up code, or a boot loader, may write a `static` local in a section of its own. */
function placesStatic(declaration: Declaration): boolean {
  const { names } = glanceAt(declaration);
  return names.has('__attribute__') && (names.has('section') || names.has('__section__'));
}

/** A missing header may hold macros or functions, and a header's includers have their own. */
function mayHaveUnseenCode({ notices, configuration, file }: Version): boolean {
  return notices.length > 0 || configuration.includer !== undefined || !/\.c$/i.test(file.path);
}

/** The definitions of the file itself and those that other files can see, and all that they name. */
function liveDeclarations({ declarations, index, file }: Version): Declaration[] {
  const defining = declarations.filter((declaration) => glanceAt(declaration).defines);
  const live = new Set(
    defining.filter((each) => each.tokens[0].file === file || !glanceAt(each).isPrivate),
  );
  for (const declaration of live) {
    const { names, quotedNames } = glanceAt(declaration);
    for (const name of live.size < defining.length ? [...names, ...quotedNames] : []) {
      for (const place of index.placesOf(name, false)) {
        if (glanceAt(declarations[place]).defines) live.add(declarations[place]);
      }
    }
  }
  return defining.filter((declaration) => live.has(declaration));
}

/** By attributes, by assembly, and by what may be a macro's call, as in `EXPORT_SYMBOL(start);`. */
function namesExposedByDeclaring({ declarations, index, file }: Version): Set<string> {
  const exposed = new Set<string>();
  declarations.forEach((declaration, place) => {
    const { names, quotedNames, defines, isUsedOutside } = glanceAt(declaration);
    for (const name of quotedNames) exposed.add(name);
    const mayBeMacro = !defines && declaration.tokens[0]?.file === file && isCallLike(declaration);
    if (!isUsedOutside && !mayBeMacro) return;
    for (const name of names) {
      if (mayBeMacro || index.placesOf(name, false).includes(place)) exposed.add(name);
    }
  });
  return exposed;
}

function isCallLike(declaration: Declaration): boolean {
  const { tokens } = declaration;
  return tokens[tokens[0].text === 'static' ? 2 : 1]?.text === '(';
}

function dataOf(
  declaration: Declaration,
  { scope, index }: Version,
  parser: Parser,
): TypedData | undefined {
  if (declaration.tokens.length > largestInitializerRead) return undefined;
  let known = checkedData.get(scope);
  if (!known) checkedData.set(scope, (known = new WeakMap()));
  let data = known.get(declaration);
  if (!data?.isCurrent()) {
    const node = parser.parse(declaration.tokens, index.scope);
    if (node.kind !== 'declaration') return undefined;
    known.set(declaration, (data = checkData(node, scope)));
  }
  return data;
}

function glanceAt(declaration: Declaration): Glance {
  let glance = glances.get(declaration);
  if (!glance) glances.set(declaration, (glance = newGlance(declaration)));
  return glance;
}

function newGlance(declaration: Declaration): Glance {
  const { tokens, bodyStart } = declaration;
  const names = new Set<string>();
  for (const { kind, text } of tokens) if (kind === 'identifier') names.add(text);
  const has = (word: RegExp, among: readonly Token[]): boolean =>
    among.some(({ kind, text }) => kind === 'identifier' && word.test(text));
  const mayQuote = [...names].some((name) => /^_*(asm|alias|ifunc|weakref)_*$/.test(name));
  const strings = mayQuote ? tokens.filter(({ kind }) => kind === 'string') : [];
  const isUsedOutside = has(calledFromOutside, tokens.slice(0, bodyStart));
  return {
    names,
    quotedNames: strings.flatMap(({ text }) => text.replace(/\\./g, ' ').match(/\w+/g) ?? []),
    defines: bodyStart !== undefined || declaration.hasSpecifier(/^=$/),
    isPrivate: names.has('static') && !isUsedOutside && declaration.hasSpecifier(/^static$/),
    isUsedOutside,
  };
}
