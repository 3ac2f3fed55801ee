import type { Span } from '../preprocess/token';
import type { CType, FunctionType } from './c-type';

/** What an ordinary identifier names. */
export type NameSymbol = ObjectSymbol | FunctionSymbol | TypedefSymbol | ConstantSymbol;

export type Storage = 'local' | 'parameter' | 'static' | 'internal' | 'external';

export interface ObjectSymbol {
  readonly kind: 'object';
  readonly name: string;
  /** An initializer may complete it. */
  type: CType;
  readonly storage: Storage;
  /** Names an object that outlives calls, in the same way throughout the program. */
  readonly key: string | undefined;
  /** The name in its declaration, for one inside a function. */
  readonly span: Span | undefined;
  /** Weak, an alias, or at a fixed address. */
  readonly unplaced: boolean;
  /** The value of a `const` integer with static storage. */
  readonly fixedValue?: bigint;
  /** The same for an array of them. Any further elements are zero. */
  readonly fixedElements?: readonly bigint[];
  /** Whether the function that declares it takes its address. */
  addressTaken: boolean;
  /** For a local, in how many expressions. */
  addressCount?: number;
}

export interface FunctionSymbol {
  readonly kind: 'function';
  readonly name: string;
  readonly type: FunctionType;
  readonly traits: FunctionTraits;
}

/** What a function's attributes say. Arguments are counted from 0. */
export interface FunctionTraits {
  readonly noreturn: boolean;
  readonly returnsTwice: boolean;
  /** Its body may not be what runs: another definition may take its place, or none at all. */
  readonly weak: boolean;
  readonly pure: boolean;
  readonly constant: boolean;
  readonly nonnull: readonly number[];
  readonly accesses: readonly ArgumentAccess[];
}

export interface ArgumentAccess {
  /** `read_only`, `write_only`, `read_write` or `none`. */
  readonly mode: string;
  readonly argument: number;
  /** Whether another argument gives the number of elements, which may be none. */
  readonly sized: boolean;
}

interface TypedefSymbol {
  readonly kind: 'typedef';
  readonly name: string;
  readonly type: CType;
}

/** An enumerator, or a `constexpr` integer. */
interface ConstantSymbol {
  readonly kind: 'constant';
  readonly name: string;
  readonly type: CType;
  readonly value: bigint | undefined;
}

/** What two declarations of one name say together. */
export function mergeSymbols(earlier: NameSymbol, later: NameSymbol): NameSymbol {
  if (earlier.kind === 'function' && later.kind === 'function') {
    const type = later.type.parameters ? later.type : earlier.type;
    return { ...later, type, traits: mergeTraits(earlier.traits, later.traits) };
  }
  if (earlier.kind === 'object' && later.kind === 'object') {
    const isOpen = later.type.kind === 'array' && later.type.open;
    return {
      ...(later.storage === 'internal' ? later : earlier),
      type: isOpen ? earlier.type : later.type,
      unplaced: earlier.unplaced || later.unplaced,
      fixedValue: later.fixedValue ?? earlier.fixedValue,
      fixedElements: later.fixedElements ?? earlier.fixedElements,
    };
  }
  return later;
}

function mergeTraits(earlier: FunctionTraits, later: FunctionTraits): FunctionTraits {
  return {
    noreturn: earlier.noreturn || later.noreturn,
    returnsTwice: earlier.returnsTwice || later.returnsTwice,
    weak: earlier.weak || later.weak,
    pure: earlier.pure || later.pure,
    constant: earlier.constant || later.constant,
    nonnull: [...new Set([...earlier.nonnull, ...later.nonnull])],
    accesses: later.accesses.length > 0 ? later.accesses : earlier.accesses,
  };
}
