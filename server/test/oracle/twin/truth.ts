import type { Probes } from './probes';
import { isRecord } from './tree';

/** All that the runs of one program showed. Numbers are probe ids; `watch.c` has the details. */
export interface Truth {
  readonly probes: Probes;
  readonly statements: Set<number>;
  /** By read. */
  readonly pairs: Map<number, { definition: number; write: number }[]>;
  readonly neededWrites: Set<number>;
  readonly values: Map<number, bigint[]>;
  readonly uninitializedReads: UninitializedRead[];
  /** By operation: for each time, the operations whose last value it repeated. */
  readonly repeats: Map<number, number[][]>;
  readonly violations: Set<number>;
  /** By the function's index in the program. */
  readonly paths: Map<number, ExecutedPath[]>;
}

export interface UninitializedRead {
  readonly read: number;
  readonly declaration: number;
  /** The call in the variable's own function during which it is read, or 0. */
  readonly call: number;
  readonly isDoubted: boolean;
}

export interface ExecutedPath {
  readonly returned: boolean;
  readonly turns: readonly Turn[];
}

export interface Turn {
  readonly test: number;
  /** 0 or 1; for a switch, the label's probe or 0. */
  readonly outcome: number;
}

export function readTruth(probes: Probes, output: string): Truth {
  const truth: Truth = {
    probes,
    statements: new Set(),
    pairs: new Map(),
    neededWrites: new Set(),
    values: new Map(),
    uninitializedReads: [],
    repeats: new Map(),
    violations: new Set(),
    paths: new Map(),
  };
  for (const line of output.split('\n')) {
    const [letter, ...fields] = line.split(' ');
    if (letter === 'v') append(truth.values, Number(fields[0]), BigInt(fields[1]));
    else if (letter) addFact(truth, letter, fields.map(Number));
  }
  return truth;
}

function addFact(truth: Truth, letter: string, [first, ...rest]: number[]): void {
  switch (letter) {
    case 's':
      truth.statements.add(first);
      break;
    case 'd':
      addPair(truth, first, rest[0], rest[1]);
      break;
    case 'n':
      truth.neededWrites.add(first);
      break;
    case 'u': {
      const [declaration, call, doubt] = rest;
      truth.uninitializedReads.push({ read: first, declaration, call, isDoubted: doubt === 1 });
      break;
    }
    case 'c':
      append(truth.repeats, first, rest);
      break;
    case 'x':
      truth.violations.add(first);
      break;
    case 't':
      append(truth.paths, first, pathOf(rest));
      break;
    default:
      throw new Error(`The twin printed an unknown fact: ${letter}`);
  }
}

function addPair(truth: Truth, read: number, definition: number, write: number): void {
  // No input rewrites the padding of a global record, so it may bear a probe of another program.
  const mayBeStale = definition === 0 && isRecord(truth.probes.all[read].place?.type ?? '');
  append(truth.pairs, read, { definition, write: mayBeStale ? 0 : write });
  if (!mayBeStale) truth.neededWrites.add(write);
}

function pathOf([returned, ...numbers]: number[]): ExecutedPath {
  const turns: Turn[] = [];
  for (let index = 0; index < numbers.length; index += 2) {
    turns.push({ test: numbers[index], outcome: numbers[index + 1] });
  }
  return { returned: returned === 1, turns };
}

function append<Item>(lists: Map<number, Item[]>, key: number, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
