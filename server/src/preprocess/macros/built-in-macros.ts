/** The macros and operators whose value the preprocessor works out itself. */
import { hasEmbed } from '../directives/embed';
import { readHeaderOperand } from '../directives/header-name';
import { runPragma } from '../directives/pragmas';
import { InvalidInput } from '../failure';
import type { PieceReader } from '../piece-reader';
import { type Lexeme, LINE_NUMBER, madeToken, spell, stringContents } from '../text/lexeme';
import { tokenize } from '../text/lexer';
import { hasAttribute, hasBuiltIn, hasFeature, standardAttributeVersion } from './capabilities';
import { BUILT_IN, Macro } from './macro';
import type { MacroTable } from './macro-table';

/** A number or a truth value becomes a number, and a string becomes a string literal. */
type Expansion = number | boolean | string | readonly Lexeme[] | undefined;
type Expand = (token: Lexeme, reader: PieceReader) => Expansion;

const everywhere: Record<string, Expand> = {
  defined,
  __LINE__: (token, reader) => [
    madeToken('number', String(reader.lineOf(token)), token, LINE_NUMBER),
  ],
  __FILE__: (_, reader) => String(reader.ask({ kind: 'file name' })),
  __FILE_NAME__: (_, reader) => String(reader.ask({ kind: 'file name' })).replace(/.*[/\\]/, ''),
  __BASE_FILE__: (_, reader) => String(reader.ask({ kind: 'main file name' })),
  __INCLUDE_LEVEL__: (_, reader) => Number(reader.ask({ kind: 'include level' })),
  __COUNTER__: (_, { table }) => nextCount(table),
  // Results must not depend on the day. These have the lengths that the real ones have.
  __DATE__: () => 'Jan  1 1970',
  __TIME__: () => '00:00:00',
  __TIMESTAMP__: () => 'Thu Jan  1 00:00:00 1970',
  _Pragma: pragmaOperator,
  __pragma: pragmaOperator,
  __has_include: hasInclude,
  __has_include_next: hasInclude,
  __has_embed: (token, reader) => hasEmbed(reader, token),
  __has_attribute: askAbout(hasAttribute),
  __has_c_attribute: askAbout(standardAttributeVersion),
  __has_cpp_attribute: askAbout(standardAttributeVersion),
  __has_builtin: askAbout(hasBuiltIn),
};

/** Code for other compilers defines these itself, so they exist only where clang is the compiler. */
const inClang: Record<string, Expand> = {
  __has_feature: askAbout(hasFeature),
  __has_extension: askAbout(hasFeature),
  __has_declspec_attribute: askAbout(() => false),
  __has_warning: askAbout(() => false),
  __building_module: askAbout(() => false),
  __is_identifier: askAbout(() => true),
  __is_target_arch: askAbout(() => false),
  __is_target_vendor: askAbout(() => false),
  __is_target_os: askAbout(() => false),
  __is_target_environment: askAbout(() => false),
};

export function defineBuiltIns(table: MacroTable, isClang: boolean): void {
  for (const name of Object.keys(isClang ? { ...everywhere, ...inClang } : everywhere)) {
    table.define(table.nameOf(name), new Macro(BUILT_IN));
  }
}

export function expandBuiltIn(token: Lexeme, reader: PieceReader): readonly Lexeme[] | undefined {
  const expansion = (everywhere[token.text] ?? inClang[token.text])(token, reader);
  if (expansion === undefined || typeof expansion === 'object') return expansion;
  if (typeof expansion !== 'string') return [madeToken('number', `${Number(expansion)}`, token)];
  return [madeToken('string', `"${expansion.replace(/["\\]/g, '\\$&')}"`, token)];
}

function defined(_: Lexeme, { inCondition, expander, table }: PieceReader): Expansion {
  if (!inCondition) return undefined;
  const first = expander.nextUnexpanded();
  const isEnclosed = first?.text === '(';
  const name = (isEnclosed ? expander.nextUnexpanded() : first)?.name;
  if (!name || (isEnclosed && expander.nextUnexpanded()?.text !== ')')) {
    throw new InvalidInput('`defined` needs the name of a macro.');
  }
  return table.lookUp(name) !== undefined;
}

function nextCount(table: MacroTable): number {
  const count = table.setting<number>('counter') ?? 0;
  table.changeSetting('counter', count + 1);
  return count;
}

/** In an argument it waits until the argument is used, which may be never, twice, or as text. */
function pragmaOperator(token: Lexeme, reader: PieceReader): Expansion {
  if (reader.expander.isNested) return undefined;
  const operand = reader.expander.operand(token);
  if (token.text === '__pragma') {
    runPragma(operand, reader);
    return [];
  }
  const [literal] = reader.expander.expandAll(operand);
  if (literal?.kind !== 'string') throw new InvalidInput('`_Pragma` needs a string.');
  const tokens = tokenize(stringContents(literal), reader.table);
  runPragma(
    tokens.map((part) => part.madeAt(token)),
    reader,
  );
  return [];
}

function hasInclude(token: Lexeme, reader: PieceReader): boolean {
  const { header } = readHeaderOperand(reader, token);
  return reader.ask({ kind: 'has header', header }) === true;
}

/** `__packed__` asks the same as `packed`. */
function askAbout(answer: (name: string) => number | boolean): Expand {
  return (token, { expander }) => {
    const name = spell(expander.expandAll(expander.operand(token))).replaceAll(' ', '');
    return answer(name.replace(/\b__(\w+)__\b/g, '$1'));
  };
}
