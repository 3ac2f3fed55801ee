/** Where in a file the benchmark edits and hovers. */
import type { Position } from '../../shared/src/views';
import { linesOf } from '../src/features/positions';
import type { Token } from '../src/preprocess/token';
import { Configurations } from '../src/workspace/configuration/configurations';
import { Files } from '../src/workspace/files/files';
import type { DefinedFunction } from '../src/workspace/unit';
import { Workspace } from '../src/workspace/workspace';

export interface Sites {
  readonly folder: string;
  readonly file: string;
  readonly text: string;
  readonly functions: readonly FunctionSites[];
}

export interface FunctionSites {
  readonly name: string;
  /** Where a statement can be put in. There is at least one. */
  readonly statements: readonly Position[];
  /** The identifiers that were typed in its body. */
  readonly names: readonly Position[];
}

export async function sitesOf(folder: string, file: string): Promise<Sites> {
  const files = new Files();
  const workspace = await Workspace.create(files, new Configurations(files, { roots: [folder] }));
  const unit = workspace.unit(file);
  const functions = unit.functions.map(sitesIn).filter(({ statements }) => statements.length > 0);
  return { folder, file, text: unit.file.text, functions };
}

/** So many of the items, evenly spaced. Items repeat if there are too few. */
export function spread<Item>(items: readonly Item[], count: number): Item[] {
  const length = items.length > 0 ? count : 0;
  return Array.from({ length }, (_, at) => items[Math.floor(((at + 0.5) * items.length) / count)]);
}

function sitesIn({ name, tokens, file }: DefinedFunction): FunctionSites {
  const body = tokens.slice(tokens.findIndex(({ text }) => text === '{'));
  const isTyped = (token: Token): boolean => token.file === file && !token.fromMacroBody;
  const position = ({ start }: Token): Position => linesOf(file).positionAt(start);
  const startsStatement = ({ text, macro }: Token, at: number): boolean =>
    !macro && /^(?:if|for|return)$/.test(text) && /^[;{}]$/.test(body[at - 1].text);
  const isName = ({ kind, text }: Token): boolean =>
    kind === 'identifier' && !/^(?:if|else|for|while|return|break|case|int|char)$/.test(text);
  return {
    name,
    statements: body.filter(startsStatement).filter(isTyped).map(position),
    names: body.filter(isName).filter(isTyped).map(position),
  };
}
