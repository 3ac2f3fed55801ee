import { InvalidInput } from '../failure';
import { Macro } from '../macros/macro';
import type { Name } from '../macros/macro-table';
import type { Ending } from '../piece';
import type { PieceReader } from '../piece-reader';
import { gapToken, type Lexeme, stringContents } from '../text/lexeme';
import { detached, withoutSplices } from '../text/scan';
import { Conditionals } from './conditionals';
import { embed } from './embed';
import { readHeaderLine } from './header-name';
import { runPragma } from './pragmas';

/** These say nothing that the analysis needs. */
const ignored = new Set(['warning', 'ident', 'sccs', 'assert', 'unassert']);
/** Code around one of these is not whole when it fails. */
const bringsText = new Set(['include', 'include_next', 'import', 'embed']);

/** Carries out the directives of one piece. */
export class Directives {
  readonly conditionals: Conditionals;

  constructor(
    private readonly reader: PieceReader,
    openConditionals: number,
  ) {
    this.conditionals = new Conditionals(reader, openConditionals);
  }

  /** Reads from after the `#` to the end of the directive's line. */
  run(hash: Lexeme, inMacroCall: boolean): void {
    const { reader } = this;
    const directive = reader.lexer.next();
    if (!directive) return;
    try {
      if (inMacroCall && bringsText.has(directive.text)) {
        throw new InvalidInput(`\`#${directive.text}\` cannot stand in a macro's arguments.`);
      }
      const ending = this.dispatch(hash, directive);
      if (!inMacroCall) reader.ending = ending;
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      reader.lexer.skipLine();
      const site = reader.stretchFrom(hash);
      reader.report(error.kind, error.message, site);
      if (inMacroCall || directive.text === 'embed') reader.emit(gapToken(site));
    }
    reader.lexer.skipLine();
  }

  private dispatch(hash: Lexeme, directive: Lexeme): Ending | undefined {
    const { reader } = this;
    const { lexer, table } = reader;
    switch (directive.text) {
      case 'define':
        table.define(
          this.macroName('define'),
          new Macro(detached(withoutSplices(lexer.skipLine()))),
        );
        return undefined;
      case 'undef':
        table.define(this.macroName('undef'), undefined);
        return undefined;
      case 'include':
      case 'include_next':
      case 'import': {
        const { header } = readHeaderLine(reader, directive.text);
        const once = directive.text === 'import';
        return { kind: 'include', header, once, site: reader.stretchFrom(hash) };
      }
      case 'embed':
        for (const token of embed(reader, hash)) reader.emit(token);
        return undefined;
      case 'line':
        return lineMarker(reader.expandLine());
      case 'pragma':
        runPragma(lexer.restOfLine(), reader);
        return undefined;
      case 'error': {
        const text = withoutSplices(lexer.skipLine()).trim();
        reader.report('error-directive', detached(`#error ${text}`), reader.stretchFrom(hash));
        return undefined;
      }
      default:
        if (this.conditionals.run(hash, directive.text) || ignored.has(directive.text)) break;
        if (directive.kind === 'number') return lineMarker([directive, ...lexer.restOfLine()]);
        throw new InvalidInput(`\`#${directive.text}\` is not a directive.`);
    }
    return undefined;
  }

  private macroName(directive: string): Name {
    const name = this.reader.lexer.next()?.name;
    if (name && name.text !== 'defined') return name;
    throw new InvalidInput(`\`#${directive}\` needs the name of a macro.`);
  }
}

function lineMarker([line, fileName]: readonly Lexeme[]): Ending {
  if (!line || !/^\d+$/.test(line.text)) throw new InvalidInput('`#line` needs a line number.');
  return {
    kind: 'line',
    line: Number(line.text),
    fileName: fileName?.kind === 'string' ? stringContents(fileName) : undefined,
  };
}
