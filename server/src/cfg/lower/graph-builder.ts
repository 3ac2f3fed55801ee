import type { Block, Edge, EdgeLabel, Guard, Test } from '../graph';
import type { Instruction } from '../instruction';

export interface OpenBlock extends Block {
  id: number;
  instructions: Instruction[];
  test: Test | undefined;
  incoming: Edge[];
  outgoing: Exit[];
}

/** An edge that may not have its target yet. */
export interface Exit extends Edge {
  id: number;
  readonly from: OpenBlock;
  to: OpenBlock;
}

export interface Arm {
  readonly guards?: readonly Guard[];
  readonly label?: EdgeLabel;
}

/**
 * Builds a graph in source order. Control is either in an open block or on some *exits*, edges
 * that lead to whatever comes next. A block is made only when there is something to put in it.
 */
export class GraphBuilder {
  private readonly blocks: OpenBlock[] = [];
  private readonly nowhere = newBlock();
  private open: OpenBlock | undefined;
  private exits: Exit[] = [];

  /** The block that control is in. Where none leads here, it has no incoming edge. */
  get block(): OpenBlock {
    return this.open ?? this.reopen() ?? this.startBlock();
  }

  /** Whether control may get here from the code just before, as it does not after a `return`. */
  get isLive(): boolean {
    return this.open !== undefined || this.exits.length > 0;
  }

  emit(instruction: Instruction): void {
    this.block.instructions.push(instruction);
  }

  /** A new block, which later code may jump to. */
  startBlock(): OpenBlock {
    const block = newBlock();
    this.blocks.push(block);
    this.connect(this.leave(), block);
    return (this.open = block);
  }

  /** Takes control away from here, to go on somewhere else. */
  leave(): Exit[] {
    const exits = this.open ? [this.exit(this.open, {})] : this.exits;
    this.open = undefined;
    this.exits = [];
    return exits;
  }

  /** Adds ways by which control gets here. */
  arrive(exits: readonly Exit[]): void {
    if (exits.length === 0) return;
    if (this.open) this.exits = this.leave();
    for (const exit of exits) this.exits.push(exit);
  }

  /** Ends the block with an exit for each arm. With none, control goes no further. */
  fork(test: Test | undefined, arms: readonly Arm[]): Exit[] {
    const { block } = this;
    block.test = test;
    this.open = undefined;
    return arms.map((arm) => this.exit(block, arm));
  }

  /** An exit that may be taken here instead of going on. */
  sideExit(): Exit {
    const [onward, aside] = this.fork(undefined, [{}, {}]);
    this.exits = [onward];
    return aside;
  }

  connect(exits: readonly Exit[], to: OpenBlock): void {
    for (const exit of exits) exit.to = to;
  }

  /** The blocks that those given lead to so far, themselves included. */
  reachableFrom(starts: readonly OpenBlock[]): Set<OpenBlock> {
    const reached = new Set(starts);
    for (const block of reached) for (const { to } of block.outgoing) reached.add(to);
    return reached;
  }

  /** Drops the exits that were never given a target, and numbers the rest. */
  finish(): { blocks: readonly Block[]; edges: readonly Edge[] } {
    const edges: Exit[] = [];
    this.blocks.forEach((block, id) => {
      block.id = id;
      if (block.outgoing.some(({ to }) => to === this.nowhere)) {
        block.outgoing = block.outgoing.filter(({ to }) => to !== this.nowhere);
      }
      for (const edge of block.outgoing) {
        edge.id = edges.push(edge) - 1;
        edge.to.incoming.push(edge);
      }
    });
    this.blocks.forEach(compact);
    return { blocks: this.blocks, edges };
  }

  private exit(from: OpenBlock, { guards = noGuards, label }: Arm): Exit {
    const exit: Exit = { id: -1, from, to: this.nowhere, guards, label };
    from.outgoing.push(exit);
    return exit;
  }

  /** Goes on in the block that control came from, if nothing else was done with it. */
  private reopen(): OpenBlock | undefined {
    if (this.exits.length !== 1) return undefined;
    const [{ from }] = this.exits;
    if (from.test || from.outgoing.length > 1) return undefined;
    from.outgoing.pop();
    this.exits = [];
    return (this.open = from);
  }
}

const noGuards: readonly Guard[] = [];

/** An array that was pushed to has room for 17 items, and most of these hold one or two. */
function compact(block: OpenBlock): void {
  block.instructions = block.instructions.slice();
  block.incoming = block.incoming.slice();
  block.outgoing = block.outgoing.slice();
}

function newBlock(): OpenBlock {
  return { id: -1, instructions: [], test: undefined, incoming: [], outgoing: [] };
}
