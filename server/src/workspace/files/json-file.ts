import {
  findNodeAtLocation,
  parse,
  parseTree,
  printParseErrorCode,
  type JSONPath,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import type { SourceFile } from '../../preprocess/token';

/** A mistake in a file that the user keeps. Lines and columns start at 1. */
export interface FileProblem {
  /** An absolute path, or else `settings` or `command-line`. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
  /** After an error the file, or a part of it, was not used. */
  readonly severity: 'error' | 'warning';
}

const parseOptions = { allowTrailingComma: true };

const syntaxErrors: Record<string, string> = {
  InvalidSymbol: 'unexpected text; names and strings need straight double quotes',
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'expected a name in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected `:`',
  CommaExpected: 'expected `,`',
  CloseBraceExpected: 'expected `}`',
  CloseBracketExpected: 'expected `]`',
  EndOfFileExpected: 'expected the end of the file',
  UnexpectedEndOfComment: 'this comment is not closed',
  UnexpectedEndOfString: 'this string is not closed',
  InvalidEscapeCharacter: 'a backslash in a string must be doubled',
  InvalidUnicode: 'a backslash in a string must be doubled',
  InvalidCharacter: 'a string cannot hold a tab or another control character',
};

/** A JSON file, with comments and trailing commas allowed, that knows where its values are. */
export class JsonFile {
  /** Undefined after a syntax error. */
  readonly value: unknown;
  readonly problems: FileProblem[] = [];
  private tree: Node | undefined;

  constructor(readonly source: SourceFile) {
    this.value = this.parse();
  }

  /** Reports a mistake in the value at `path`, or in its name. */
  report(
    path: JSONPath,
    message: string,
    { atName = false, severity = 'error' as FileProblem['severity'] } = {},
  ): void {
    const node = this.nodeAt(path);
    const offset = (atName ? node?.parent?.offset : node?.offset) ?? 0;
    this.problems.push(problemAt(this.source, offset, message, severity));
  }

  /** Of two values under one name, JSON keeps the last without a word. */
  checkNamesDiffer(node = this.nodeAt([])): boolean {
    const seen = new Set<string>();
    return (node?.children ?? []).every((child) => {
      if (child.type !== 'property') return this.checkNamesDiffer(child);
      const name: string = child.children?.[0].value;
      if (!seen.has(name)) {
        seen.add(name);
        return this.checkNamesDiffer(child);
      }
      this.fail(child.offset, `"${name}" is given twice`);
      return false;
    });
  }

  lineOf(path: JSONPath): number {
    return positionAt(this.source.text, this.nodeAt(path)?.offset ?? 0).line;
  }

  private nodeAt(path: JSONPath): Node | undefined {
    this.tree ??= parseTree(this.source.text, [], parseOptions);
    return this.tree && findNodeAtLocation(this.tree, path);
  }

  private parse(): unknown {
    try {
      return JSON.parse(this.source.text);
    } catch {
      return this.parseLeniently();
    }
  }

  private parseLeniently(): unknown {
    const { text } = this.source;
    const errors: ParseError[] = [];
    try {
      const value: unknown = parse(text, errors, parseOptions);
      if (errors.length === 0) return value;
    } catch {
      return this.fail(0, 'the values are nested too deeply');
    }
    if (text.trim() === '') return this.fail(0, 'the file is empty');
    const [{ error, offset }] = errors;
    if (offset >= text.trimEnd().length) {
      return this.fail(offset, 'not valid JSON: the file ends too soon');
    }
    const message = syntaxErrors[printParseErrorCode(error)] ?? 'unexpected text';
    return this.fail(offset, `not valid JSON: ${message}`);
  }

  private fail(offset: number, message: string): undefined {
    this.problems.push(problemAt(this.source, offset, message, 'error'));
    return undefined;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isStringList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

export const lineBreak = /\r\n?|\n/;

function problemAt(
  source: SourceFile,
  offset: number,
  message: string,
  severity: FileProblem['severity'],
): FileProblem {
  return { file: source.path, ...positionAt(source.text, offset), message, severity };
}

function positionAt(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(lineBreak);
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}
