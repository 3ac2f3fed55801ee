import { InvalidInput } from '../failure';
import type { PieceReader } from '../piece-reader';
import { gapToken, type Lexeme } from '../text/lexeme';
import { evaluate } from './condition';
import { missingSetting } from './unconfigured';

const openers = new Set(['if', 'ifdef', 'ifndef']);
const alternatives = new Set(['elif', 'elifdef', 'elifndef', 'else']);

/** `#if` and its kin. A group that is left out is passed over at once, so only a count is kept. */
export class Conditionals {
  constructor(
    private readonly reader: PieceReader,
    public depth: number,
  ) {}

  /** False when the directive is no conditional. */
  run(hash: Lexeme, directive: string): boolean {
    if (openers.has(directive)) {
      this.depth++;
      if (!this.holds(hash, directive)) this.skipToAlternativeThatHolds();
      return true;
    }
    if (directive !== 'endif' && !alternatives.has(directive)) return false;
    if (this.depth === 0) throw new InvalidInput(`\`#${directive}\` has no \`#if\`.`);
    if (directive === 'endif') this.depth--;
    else while (this.skipGroup());
    return true;
  }

  private skipToAlternativeThatHolds(): void {
    for (let next = this.skipGroup(); next; next = this.skipGroup()) {
      if (this.holds(next.hash, next.directive)) return;
    }
  }

  /** Stops at the next alternative and returns it, or stops after the `#endif`. */
  private skipGroup(): { hash: Lexeme; directive: string } | undefined {
    const { lexer } = this.reader;
    let nesting = 0;
    for (let hash = lexer.skipToDirective(); hash; hash = lexer.skipToDirective()) {
      const directive = lexer.next()?.text ?? '';
      if (openers.has(directive)) {
        nesting++;
      } else if (nesting === 0 && alternatives.has(directive)) {
        return { hash, directive };
      } else if (directive === 'endif' && nesting-- === 0) {
        this.depth--;
        break;
      }
    }
    return undefined;
  }

  /** A condition that makes no sense is reported and taken as false, as compilers do. */
  private holds(hash: Lexeme, directive: string): boolean {
    const { reader } = this;
    try {
      reader.inCondition = true;
      return this.test(hash, directive);
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      reader.report(error.kind, error.message, reader.stretchFrom(hash));
      return false;
    } finally {
      reader.inCondition = false;
    }
  }

  private test(hash: Lexeme, directive: string): boolean {
    const { reader } = this;
    if (directive === 'else') return true;
    const line = reader.lexer.restOfLine();
    if (reader.isInFunction) this.doubt(hash, line, directive.endsWith('def'));
    if (directive.endsWith('if')) return evaluate(reader.expandLine(line), reader.table) !== 0n;
    const name = line.at(0)?.name;
    if (!name) throw new InvalidInput(`\`#${directive}\` needs the name of a macro.`);
    return (reader.table.lookUp(name) === undefined) === directive.endsWith('ndef');
  }

  /** Leaves a gap in the function if a header that is missing would decide the condition. */
  private doubt(hash: Lexeme, condition: readonly Lexeme[], asksIfDefined: boolean): void {
    const { reader } = this;
    const setting = missingSetting(condition, asksIfDefined, reader.table);
    const header = setting && reader.ask({ kind: 'missing configuration' });
    if (!header) return;
    const site = reader.stretchFrom(hash);
    reader.report(
      'unconfigured',
      `\`${setting}\` may be defined in ${header}, which is missing.`,
      site,
    );
    reader.emit(gapToken(site));
  }
}
