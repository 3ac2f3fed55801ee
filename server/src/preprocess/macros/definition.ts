import { InvalidInput } from '../failure';
import { type Lexeme, SPACE_BEFORE } from '../text/lexeme';
import { tokenize } from '../text/lexer';
import type { MacroTable } from './macro-table';

export interface Definition {
  /** Absent for an object-like macro. The variable arguments are the last parameter. */
  readonly parameters: readonly string[] | undefined;
  readonly variadic: boolean;
  readonly body: readonly Part[];
}

/** One item of a macro's body. */
export interface Part {
  /** A plain token, a parameter's name, or `__VA_OPT__`. */
  readonly token: Lexeme;
  readonly parameter: number | undefined;
  /** What `__VA_OPT__` encloses. */
  readonly optional: readonly Part[] | undefined;
  readonly spaceBefore: boolean;
  readonly stringified: boolean;
  /** Whether `##` stands before it. */
  readonly pasted: boolean;
}

type Signature = Omit<Definition, 'body'>;

/** Reads what follows the name on a `#define` line. */
export function parseDefinition(name: string, source: string, table: MacroTable): Definition {
  const tokens = tokenize(source, table);
  try {
    if (!source.startsWith('(')) {
      const signature = { parameters: undefined, variadic: false };
      return { ...signature, body: parseBody(tokens, signature) };
    }
    const close = tokens.findIndex((token) => token.text === ')');
    if (close < 0) throw new InvalidInput('its parameter list has no `)`');
    const signature = parseParameters(tokens.slice(1, close));
    return { ...signature, body: parseBody(tokens.slice(close + 1), signature) };
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;
    throw new InvalidInput(`The macro \`${name}\` cannot be expanded: ${error.message}.`);
  }
}

function parseParameters(tokens: readonly Lexeme[]): Signature {
  const shape = tokens.map((token) => (token.name ? 'n' : token.text)).join('');
  if (!/^(?:(?:n,)*(?:n|n?\.\.\.))?$/.test(shape)) {
    throw new InvalidInput('its parameters must be names between commas');
  }
  const parameters = tokens.filter((token) => token.name).map((token) => token.text);
  const variadic = shape.endsWith('...');
  if (variadic && !shape.endsWith('n...')) parameters.push('__VA_ARGS__');
  return { parameters, variadic };
}

function parseBody(tokens: readonly Lexeme[], signature: Signature): Part[] {
  const parts: Part[] = [];
  let pasted = false;
  for (let index = 0; index < tokens.length; index++) {
    if (tokens[index].text === '##') {
      if (index === 0 || index === tokens.length - 1) {
        throw new InvalidInput('`##` needs a token on each side');
      }
      pasted = true;
      continue;
    }
    const spaceBefore = tokens[index].has(SPACE_BEFORE);
    const stringified = signature.parameters !== undefined && tokens[index].text === '#';
    if (stringified && index + 1 < tokens.length) index++;

    const token = tokens[index];
    const position = signature.parameters?.indexOf(token.text) ?? -1;
    const parameter = position < 0 ? undefined : position;
    let optional: Part[] | undefined;
    if (signature.variadic && token.text === '__VA_OPT__') {
      const close = optionalEnd(tokens, index + 1);
      optional = parseBody(tokens.slice(index + 2, close), { ...signature, variadic: false });
      index = close;
    }
    if (stringified && parameter === undefined && !optional) {
      throw new InvalidInput('`#` must be followed by a parameter');
    }
    parts.push({ token, parameter, optional, spaceBefore, stringified, pasted });
    pasted = false;
  }
  return parts;
}

function optionalEnd(tokens: readonly Lexeme[], open: number): number {
  const close = closingParenthesis(tokens, open);
  if (close === undefined) throw new InvalidInput('`__VA_OPT__` needs a pair of parentheses');
  return close;
}

/** The index of the `)` that matches a `(` at `open`. */
export function closingParenthesis(tokens: readonly Lexeme[], open: number): number | undefined {
  if (tokens[open]?.text !== '(') return undefined;
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    if (tokens[index].text === '(') depth++;
    else if (tokens[index].text === ')' && --depth === 0) return index;
  }
  return undefined;
}
