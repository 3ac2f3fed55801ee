import { Preprocessor } from '../../src/preprocess/preprocessor';

const host = {
  resolve: (_base, path) => path,
  read: () => undefined,
  identity: (path) => path,
  discover: () => undefined,
  bytes: () => undefined,
};
const options = {
  predefined: '',
  quoteFolders: [],
  includeFolders: [],
  macroIncludes: [],
  forcedIncludes: [],
};

export function tokensOf(text: string) {
  const { runs } = new Preprocessor().run({ path: '/a.c', text }, options, host);
  return runs.flatMap((run) => run.tokens);
}

/** A tree on one line: operators in parentheses, types as C is read aloud, the rest by kind. */
export function show(node): string {
  if (node === undefined) return '_';
  if (Array.isArray(node)) return node.map(show).join(' ');
  if (typeof node === 'string') return node;
  if (node.kind === undefined && node.text) return node.text;
  if (Object.hasOwn(forms, node.kind)) return forms[node.kind](node);
  if (node.qualifiers) return specified(node);
  if (node.specifiers) return declared(node.specifiers, node.declarator);
  const parts = Object.entries(node)
    .filter(([key, value]) => key !== 'span' && value !== undefined && value.length !== 0)
    .map(([, value]) => show(value));
  return parts.length === 1 ? parts[0] : `(${parts.join(' ')})`;
}

const forms = {
  identifier: ({ name }) => name,
  number: ({ text }) => text,
  character: ({ text }) => text,
  string: ({ pieces }) => pieces.join(''),
  unary: ({ operator, operand }) => `(${operator}${show(operand)})`,
  update: ({ operator, operand, isPrefix }) =>
    isPrefix ? `(${operator}${show(operand)})` : `(${show(operand)}${operator})`,
  binary: ({ left, operator, right }) => `(${show([left, operator, right])})`,
  assignment: ({ target, operator = '', value }) => `(${show([target, `${operator}=`, value])})`,
  conditional: (node) => `(${show([node.condition, '?', node.then, ':', node.otherwise])})`,
  member: ({ object, isArrow, member, name }) =>
    name ? `.${name.text}` : show(object) + (isArrow ? '->' : '.') + member.text,
  'type-name': ({ specifiers, declarator }) => `<${declared(specifiers, declarator)}>`,
  'initializer-list': ({ items }) => `{${items.map(item).join(', ')}}`,
  expression: ({ expression }) => `${show(expression)};`,
  block: ({ items }) => `{${show(items)}}`,
  for: ({ start, condition, step, body }) => `(for ${show([start, condition, step, body])})`,
  declaration: ({ specifiers, declarators }) =>
    declarators.length === 0
      ? `${specified(specifiers)};`
      : declarators.map((each) => initialized(specifiers, each)).join(' '),
  'function-definition': ({ specifiers, declarator, body }) =>
    `${declared(specifiers, declarator)} ${show(body)}`,
  unparsed: ({ message }) => `error: ${message}`,

  basic: ({ words }) => words.join(' ') || 'implicit',
  'typedef-name': ({ name }) => name,
  'unknown-type': ({ name }) => `${name}?`,
  typeof: ({ operand }) => `typeof(${show(operand)})`,
  'bit-int': ({ isUnsigned, width }) => `${isUnsigned ? 'u' : 'i'}${show(width)}`,
  struct: record,
  union: record,
  pointer: ({ qualifiers }) => show([...qualifiers, '*']),
  array: ({ length }) => `[${show(length)}]`,
  function: ({ parameters, isVariadic }) =>
    `fn(${[...parameters, ...(isVariadic ? ['...'] : [])].map(show).join(', ')})`,
};

function item({ designators, value }) {
  const path = designators.map((step) =>
    step.kind === 'member' ? `.${step.name.text}` : `[${show([step.index, step.last])}]`,
  );
  return path.length > 0 ? `${path.join('')} = ${show(value)}` : show(value);
}

function record({ kind, tag, members, attributes }) {
  const shown = members?.map(({ specifiers, declarators }) =>
    declarators.map(
      ({ declarator, bitWidth }) =>
        declared(specifiers, declarator) + (bitWidth ? ` :${show(bitWidth)};` : ';'),
    ),
  );
  return show([kind, tag, ...(shown ? [`{${show(shown)}}`] : []), ...attributes.map(attribute)]);
}

function initialized(specifiers, { declarator, initializer }) {
  return declared(specifiers, declarator) + (initializer ? ` = ${show(initializer)};` : ';');
}

function declared(specifiers, { name, derivations, attributes }) {
  const words = [...derivations, specified(specifiers), ...attributes.map(attribute)];
  return (name ? `${name.text}: ` : '') + show(words);
}

function specified({ storage, qualifiers, type, attributes }) {
  return show([...(storage ? [storage] : []), ...qualifiers, type, ...attributes.map(attribute)]);
}

function attribute({ name, arguments: given }) {
  return `@${name}${given.length > 0 ? `(${show(given)})` : ''}`;
}
