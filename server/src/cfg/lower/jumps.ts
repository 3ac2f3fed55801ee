import type { Span } from '../../preprocess/token';
import type { Typed } from '../../semantics/typed-expression';
import { contains, type Label, type Region } from '../../semantics/typed-statement';
import type { Variable } from '../term';
import { evaluate } from './expression';
import type { Exit, OpenBlock } from './graph-builder';
import type { Lowering } from './lowering';

/** A statement that `break`, `continue` or `__leave` refers to. */
export interface JumpTarget {
  readonly exits: Exit[];
  /** Where the jump ends up, which decides the scopes that it leaves. */
  readonly position: number;
  /** For an unknown macro, which may be no loop: where the jump would go then. */
  readonly otherwise?: JumpTarget;
}

/** What must happen when control leaves a stretch of the source. */
interface Cleanup {
  readonly scope: Span;
  /** The call of a `cleanup` attribute. Without one it is a `__finally`, which may write anything. */
  readonly call: Typed | undefined;
}

/** Control that does not follow the nesting of statements. */
export class Jumps {
  break: JumpTarget | undefined;
  continue: JumpTarget | undefined;
  leave: JumpTarget | undefined;
  readonly returns: Exit[] = [];
  readonly computed: Exit[] = [];
  /** The ways out of unknown macros, which may hide a `goto`. */
  readonly hidden: Exit[] = [];
  /** The ways out of calls, should they `longjmp`, and the second returns of `setjmp`. */
  readonly longJumps: Exit[] = [];
  readonly secondReturns: OpenBlock[] = [];
  /** The ways to the handler of the innermost `__try`. */
  faults: Exit[] | undefined;
  readonly cleanups: Cleanup[] = [];
  private readonly blocks = new Map<Label, OpenBlock>();
  private readonly waiting = new Map<Label, Exit[]>();

  constructor(private readonly lowering: Lowering) {}

  /** Control reaches a label. Only a named one can be jumped back to, and so needs a block. */
  reach(label: Label, isNamed: boolean): void {
    const { graph } = this.lowering;
    graph.arrive(this.waiting.get(label) ?? []);
    if (isNamed) this.blocks.set(label, graph.startBlock());
  }

  send(exits: readonly Exit[], label: Label): void {
    const block = this.blocks.get(label);
    const waiting = this.waiting.get(label);
    if (block) this.lowering.graph.connect(exits, block);
    else if (waiting) for (const exit of exits) waiting.push(exit);
    else this.waiting.set(label, [...exits]);
  }

  goto(label: Label, from: Span): void {
    this.cleanUp(label.place?.span.first ?? -1);
    this.declareEntered([label], from);
    this.send(this.lowering.graph.leave(), label);
  }

  jumpTo(target: JumpTarget): void {
    const { graph } = this.lowering;
    const aside = target.otherwise && graph.sideExit();
    this.cleanUp(target.position);
    for (const exit of graph.leave()) target.exits.push(exit);
    if (!aside || !target.otherwise) return;
    graph.arrive([aside]);
    this.jumpTo(target.otherwise);
  }

  /** Runs, innermost first, the cleanups of the scopes that `position` lies outside. */
  cleanUp(position: number): void {
    for (const { scope, call } of this.cleanups.toReversed()) {
      if (contains(scope, position)) return;
      if (call) evaluate(this.lowering, call);
      else this.clobberAll(scope);
    }
  }

  /**
   * A variable lives from the start of its block, so one whose declaration may be jumped over is
   * declared there too: on entering the block, at its top or by a jump from outside.
   */
  declareSkipped({ skipped, locals }: Region): void {
    if (!skipped) return;
    for (const symbol of locals) {
      if (symbol.storage !== 'local' || !symbol.span || !contains(skipped, symbol.span.first))
        continue;
      const variable = this.lowering.variables.of(symbol).base as Variable;
      this.lowering.graph.emit({ kind: 'declare', variable, span: symbol.span });
    }
  }

  declareEntered(labels: readonly Label[], from: Span): void {
    const entered = new Set<Region>();
    for (const { place } of labels) {
      let region = place?.region;
      for (; region && !contains(region.span, from.first); region = region.outer)
        entered.add(region);
    }
    for (const region of entered) this.declareSkipped(region);
  }

  clobberAll(span: Span): void {
    this.lowering.graph.emit({ kind: 'clobber', places: 'all', escaped: true, span });
  }

  /** A way that only a macro may take: nothing is known after it, so it raises no alarm. */
  obscured(exits: readonly Exit[], macro: Span): Exit[] {
    const { graph } = this.lowering;
    const onward = graph.leave();
    graph.arrive(exits);
    this.clobberAll(macro);
    const obscured = graph.leave();
    graph.arrive(onward);
    return obscured;
  }

  /** Once the whole body is lowered: connects the jumps that may lead to several places. */
  finish(): void {
    const { graph, typed } = this.lowering;
    const blocksOf = (labels: readonly Label[]): OpenBlock[] =>
      labels.flatMap((label) => this.blocks.get(label) ?? []);
    this.dispatch(this.computed, blocksOf(typed.labels.filter((label) => label.addressTaken)));
    this.dispatch(this.hidden, blocksOf(typed.labels));
    const afterSetJump = graph.reachableFrom(this.secondReturns);
    this.dispatch(
      this.longJumps.filter(({ from }) => afterSetJump.has(from)),
      this.secondReturns,
    );
  }

  /** Through one block, so that the edges are as many as both sides and not their product. */
  private dispatch(exits: readonly Exit[], targets: readonly OpenBlock[]): void {
    if (exits.length === 0) return;
    const { graph } = this.lowering;
    graph.arrive(exits);
    graph.startBlock();
    const arms = graph.fork(
      undefined,
      targets.map(() => ({})),
    );
    arms.forEach((arm, index) => graph.connect([arm], targets[index]));
  }
}
