import type { Span } from '../preprocess/token';
import type { Name } from '../syntax/declaration';
import type { CType } from './c-type';
import type { Initialization, Typed, TypedOf } from './typed-expression';
import { contains, type Case, type Label, type Region } from './typed-statement';
import { UnsupportedCode } from './unsupported-code';

/** What is gathered while one function's body is checked. */
export class Body {
  readonly calls: TypedOf<'call'>[] = [];
  /** The lengths of variable-length arrays, until the declaration around them takes them. */
  readonly arraySizes: Typed[] = [];
  readonly undeclared = new Map<string, Span>();
  readonly members = new Set<string>();
  readonly staticInitializers: Initialization[] = [];
  readonly labels: Label[] = [];
  region: Region;
  /** The innermost `switch`. */
  selection: { readonly type: CType; readonly span: Span; readonly cases: Case[] } | undefined;
  /** The function's own labels, then those of each `__label__` in scope. */
  private readonly labelScopes = [new Map<string, Label>()];
  private readonly jumps: { readonly from: Span; readonly to: Label }[] = [];

  constructor(
    readonly name: string,
    readonly result: CType,
    span: Span,
  ) {
    this.region = { span, outer: undefined, locals: [], skipped: undefined };
  }

  inRegion<Result>(span: Span, localLabels: readonly Name[], work: () => Result): Result {
    const outer = this.region;
    this.region = { span, outer, locals: [], skipped: undefined };
    if (localLabels.length > 0) {
      this.labelScopes.push(new Map(localLabels.map(({ text }) => [text, this.newLabel()])));
    }
    const result = work();
    if (localLabels.length > 0) this.labelScopes.pop();
    this.region = outer;
    return result;
  }

  label(name: string): Label {
    let label = this.labelScopes.findLast((labels) => labels.has(name))?.get(name);
    if (!label) this.labelScopes[0].set(name, (label = this.newLabel()));
    return label;
  }

  jump(from: Span, to: Label): Label {
    this.jumps.push({ from, to });
    return to;
  }

  noteUndeclared(name: string, span: Span): void {
    if (!this.undeclared.has(name)) this.undeclared.set(name, span);
  }

  /** Once all labels are known: notes in each region the declarations that jumps pass over. */
  resolveJumps(): void {
    for (const { from, to } of this.jumps) {
      if (!to.place) throw new UnsupportedCode('This jump leads to no label.', from);
      const last = to.place.span.first;
      for (let region: Region | undefined = to.place.region; region; region = region.outer) {
        const inside = contains(region.span, from.first);
        const first = inside ? from.first : region.span.first;
        if (first < last) region.skipped = covering(region.skipped, { first, last });
        if (inside) break;
      }
    }
  }

  private newLabel(): Label {
    const label: Label = { place: undefined, addressTaken: false };
    this.labels.push(label);
    return label;
  }
}

function covering(one: Span | undefined, other: Span): Span {
  if (!one) return other;
  return { first: Math.min(one.first, other.first), last: Math.max(one.last, other.last) };
}
