/** `#embed` and `__has_embed`: C23 §6.10.4. */
import { maxEmbeddedBytes } from '../../budgets';
import { InvalidInput } from '../failure';
import { closingParenthesis } from '../macros/definition';
import type { PieceReader } from '../piece-reader';
import { type Lexeme, madeToken } from '../text/lexeme';
import { evaluate } from './condition';
import { type NamedHeader, readHeaderLine, readHeaderOperand } from './header-name';

type Parameters = Map<string, readonly Lexeme[]>;

const knownParameters = new Set(['limit', 'prefix', 'suffix', 'if_empty']);

export function embed(reader: PieceReader, hash: Lexeme): Lexeme[] {
  const named = readHeaderLine(reader, 'embed');
  const parameters = parametersIn(named.rest);
  if (!parameters) throw new InvalidInput('`#embed` has a parameter that is not standard.');
  const bytes = bytesOf(reader, named, parameters);
  const { name } = named.header;
  if (!bytes) throw new InvalidInput(`Cannot find the file ${name} to embed.`, 'missing-header');
  if (bytes.length > maxEmbeddedBytes) {
    throw new InvalidInput(`${name} has more than ${maxEmbeddedBytes} bytes to embed.`, 'limit');
  }

  const clause = (key: string): readonly Lexeme[] => reader.expandLine(parameters.get(key) ?? []);
  if (bytes.length === 0) return [...clause('if_empty')];
  const site = reader.stretchFrom(hash);
  const comma = madeToken('punctuator', ',', site);
  const list = [...bytes].flatMap((byte) => [comma, madeToken('number', String(byte), site)]);
  return [...clause('prefix'), ...list.slice(1), ...clause('suffix')];
}

/** 0 when the file cannot be embedded, 1 when it can, and 2 when it is empty. */
export function hasEmbed(reader: PieceReader, operator: Lexeme): number {
  const named = readHeaderOperand(reader, operator);
  const parameters = parametersIn(named.rest);
  const bytes = parameters && bytesOf(reader, named, parameters);
  if (!bytes) return 0;
  return bytes.length > 0 ? 1 : 2;
}

function bytesOf(
  reader: PieceReader,
  { header }: NamedHeader,
  parameters: Parameters,
): Uint8Array | undefined {
  const bytes = reader.ask({ kind: 'bytes', header });
  if (!(bytes instanceof Uint8Array)) return undefined;
  const limit = parameters.get('limit');
  if (!limit) return bytes;
  return bytes.subarray(0, Math.max(0, Number(evaluate(reader.expandLine(limit), reader.table))));
}

/** `undefined` when one is unknown or has no parentheses. */
function parametersIn(tokens: readonly Lexeme[]): Parameters | undefined {
  const parameters: Parameters = new Map();
  for (let index = 0; index < tokens.length;) {
    const name = tokens[index].text.replace(/^__(.+)__$/, '$1');
    const close = closingParenthesis(tokens, index + 1);
    if (!knownParameters.has(name) || close === undefined) return undefined;
    parameters.set(name, tokens.slice(index + 2, close));
    index = close + 1;
  }
  return parameters;
}
