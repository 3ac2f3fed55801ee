import type { Condition } from './conditions';
import type { Helper } from './helpers';
import type { Random } from './random';

const integerTypes = [
  ...Array(12).fill('int'),
  ...['unsigned', 'unsigned', 'long', 'unsigned long', 'short', 'unsigned short'],
  ...['char', 'signed char', 'byte', '_Bool', 'long long'],
];

/** What the function being generated has so far, and where in it the generator stands. */
export class Scope {
  /** They go to the top of the function. */
  readonly declarations: string[] = [];
  /** Integer places that hold a value wherever they are visible. */
  readonly integers: string[] = [];
  /** Those of them that have the type `int` and an address. */
  readonly ints: string[] = [];
  /** Counters of the enclosing loops, which are read but left alone. */
  readonly counters: string[] = [];
  readonly pointers: string[] = [];
  readonly nodes: string[] = [];
  readonly arrays: string[] = [];
  readonly doubles: string[] = [];
  /** Earlier conditions and expressions, for later ones to repeat. */
  readonly conditions: Condition[] = [];
  readonly expressions: string[] = [];
  /** Labels further down that a `goto` may jump to. */
  readonly labels: string[] = [];
  nesting = 0;
  private readonly counts = new Map<string, number>();

  /** `room` is roughly how many statements may still be added. */
  constructor(
    readonly random: Random,
    readonly helpers: readonly Helper[],
    public room: number,
    /** Whether the file has `static int *kept`, which all its functions use. */
    readonly hasKept: boolean,
  ) {}

  name(stem: string): string {
    const count = (this.counts.get(stem) ?? 0) + 1;
    this.counts.set(stem, count);
    return `${stem}${count}`;
  }

  declare(type: string, stem: string, initializer?: string): string {
    const name = this.name(stem);
    const declarator = type.endsWith('*') ? type + name : `${type} ${name}`;
    this.declarations.push(initializer ? `${declarator} = ${initializer};` : `${declarator};`);
    return name;
  }

  addInteger(place: string, type: string): string {
    this.integers.push(place);
    if (type === 'int') this.ints.push(place);
    return place;
  }

  integerType(): string {
    return this.random.pick(integerTypes);
  }

  /** Makes something while `item` is in `list`. */
  with<Result>(list: string[], item: string, make: () => Result): Result {
    list.push(item);
    const result = make();
    list.splice(list.lastIndexOf(item), 1);
    return result;
  }
}
