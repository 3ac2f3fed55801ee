import type {
  Declaration,
  Declarator,
  Derivation,
  FunctionDefinition,
  FunctionDerivation,
  InitializedDeclarator,
  Parameter,
  Specifiers,
  StaticAssertion,
} from './declaration';
import { startsDeclaration, type Context } from './lookahead';
import { readDeclarator } from './read-declarators';
import { readInitializer } from './read-initializers';
import { readSpecifiers } from './read-specifiers';
import type { Reader } from './reader';
import { readBlock } from './spell-statements';
import { Trouble } from './trouble';

export function readDeclaration(
  reader: Reader,
  context: Context,
): Declaration | FunctionDefinition | StaticAssertion {
  const first = reader.position;
  while (reader.accept('__extension__'));
  if (reader.keyword()?.role === 'static-assertion') return readStaticAssertion(reader);
  const specifiers = readSpecifiers(reader, context);
  const hasSpecifiers = reader.position > first;
  const declarators: InitializedDeclarator[] = [];
  while (reader.text() !== ';' || declarators.length > 0) {
    const declarator = readDeclarator(reader, context);
    const isDefinition = declarators.length === 0 && startsDefinition(reader, declarator);
    if (!isDefinition && !hasSpecifiers) rejectMacroCall(declarator);
    declare(reader, specifiers, declarator, context);
    if (isDefinition) return readDefinition(reader, first, specifiers, declarator);
    declarators.push(readInitialized(reader, specifiers, declarator));
    if (!reader.accept(',')) break;
  }
  reader.expect(';');
  return { kind: 'declaration', span: reader.spanFrom(first), specifiers, declarators };
}

export function readStaticAssertion(reader: Reader): StaticAssertion {
  const first = reader.position;
  reader.position = reader.afterCall(first);
  reader.expect(';');
  return { kind: 'static-assertion', span: reader.spanFrom(first) };
}

function declare(
  reader: Reader,
  specifiers: Specifiers,
  declarator: Declarator,
  context: Context,
): void {
  const { name } = declarator;
  if (name === undefined) throw reader.expected('a name');
  const isFunction = declarator.derivations[0]?.kind === 'function';
  const { type, storage } = specifiers;
  // While `word` is being typed above `x = 1;` or `f();`, the two lines look like a declaration.
  const startsWithGuess = type.kind === 'unknown-type' && type.span.first === specifiers.span.first;
  if (context === 'block' && startsWithGuess && !reader.wasGuessedType(type.span.first)) {
    const hidesValue = reader.scopes.meaningOf(name.text) === 'value';
    if (isFunction ? mayBeCall(declarator.derivations[0] as FunctionDerivation) : hidesValue) {
      throw new Trouble(type.span, `'${type.name}' is not declared, or a ';' is missing after it`);
    }
  }
  if (storage === 'typedef') reader.declare(name, 'typedef');
  else reader.declare(name, isFunction ? 'function' : 'object');
}

function mayBeCall({ isPrototype, parameters }: FunctionDerivation): boolean {
  if (parameters.length === 0) return !isPrototype;
  return parameters.every(({ specifiers }) => specifiers.type.kind === 'unknown-type');
}

/** `EXPORT(f);` would pass for a function that returns an implicit `int`. */
function rejectMacroCall({ name, derivations }: Declarator): void {
  const [first] = derivations;
  if (name !== undefined && first?.kind === 'function' && first.parameters.length > 0) {
    throw new Trouble(name.span, `'${name.text}' seems to be a macro, but is not defined`);
  }
}

function readInitialized(
  reader: Reader,
  specifiers: Specifiers,
  declarator: Declarator,
): InitializedDeclarator {
  const initializer = reader.accept('=') ? readInitializer(reader) : undefined;
  const isAddress = reader.keyword(specifiers.span.last)?.role === 'register-type';
  const span = reader.spanFrom(declarator.span.first);
  return { span, declarator, initializer: isAddress ? undefined : initializer };
}

function startsDefinition(reader: Reader, declarator: Declarator): boolean {
  const [first] = declarator.derivations;
  if (first?.kind !== 'function') return false;
  if (reader.text() === '{') return true;
  return hasNameList(first) && startsDeclaration(reader, reader.position);
}

function hasNameList(derivation: FunctionDerivation): boolean {
  return !derivation.isPrototype && derivation.parameters.length > 0;
}

function readDefinition(
  reader: Reader,
  first: number,
  specifiers: Specifiers,
  head: Declarator,
): Declaration | FunctionDefinition {
  const scope = reader.scopes.open();
  const declarator = reader.extent === 'names' ? head : readParameterDeclarations(reader, head);
  if (reader.extent !== 'whole') {
    const span = reader.spanFrom(first);
    reader.position = reader.tokens.length;
    const declarators = [{ span: declarator.span, declarator, initializer: undefined }];
    return { kind: 'declaration', span, specifiers, declarators };
  }
  for (const parameter of (declarator.derivations[0] as FunctionDerivation).parameters) {
    const { name } = parameter.declarator;
    if (name !== undefined) reader.declare(name, 'object');
  }
  const body = readBlock(reader);
  reader.scopes.close(scope);
  const span = reader.spanFrom(first);
  const guesses = [...reader.guesses.values()];
  return { kind: 'function-definition', span, specifiers, declarator, body, guesses };
}

/** Reads the declarations between a K&R head and its body, and puts them in its parameters. */
function readParameterDeclarations(reader: Reader, head: Declarator): Declarator {
  if (reader.text() === '{') return head;
  const [derivation, ...outer] = head.derivations as [FunctionDerivation, ...Derivation[]];
  const byName = new Map<string | undefined, Parameter>();
  for (const parameter of derivation.parameters) {
    byName.set(parameter.declarator.name?.text, parameter);
  }
  while (reader.text() !== '{') {
    const specifiers = readSpecifiers(reader, 'file');
    do {
      const declarator = readDeclarator(reader, 'parameter');
      if (!byName.has(declarator.name?.text)) throw reader.expected("a parameter or '{'");
      byName.set(declarator.name?.text, { span: declarator.span, specifiers, declarator });
    } while (reader.accept(','));
    reader.expect(';');
  }
  return { ...head, derivations: [{ ...derivation, parameters: [...byName.values()] }, ...outer] };
}
