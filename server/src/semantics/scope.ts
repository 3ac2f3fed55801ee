import type { BasicTypes } from './basic-types';
import type { Body } from './body';
import type { CType } from './c-type';
import type { FirstLooks } from './first-look';
import { RecordType, type RecordLayout } from './record-type';
import type { NameSymbol } from './symbol';

/** Where names are declared and looked up. */
export interface Scope {
  readonly types: BasicTypes;
  /** The path of the translation unit. */
  readonly unit: string;
  /** The function being checked, if this scope lies in one. */
  readonly body: Body | undefined;
  /** Shared by all the scopes of one top-level declaration. */
  readonly firstLooks: FirstLooks;
  lookup(name: string): NameSymbol | undefined;
  /** The same, passing over the names declared in blocks. */
  lookupInFile(name: string): NameSymbol | undefined;
  declare(symbol: NameSymbol): void;
  enumeration(tag: string): CType | undefined;
  /** The record that `struct tag` names, which may be incomplete. */
  record(isUnion: boolean, tag: string): CType;
  defineRecord(isUnion: boolean, tag: string | undefined, layout: () => RecordLayout): CType;
  defineEnum(tag: string, type: CType): void;
}

/** A block, or a list of parameters. */
export class BlockScope implements Scope {
  readonly types: BasicTypes;
  readonly unit: string;
  readonly firstLooks: FirstLooks;
  private symbols: Map<string, NameSymbol> | undefined;
  private tags: Map<string, CType> | undefined;

  constructor(
    private readonly outer: Scope,
    readonly body: Body | undefined,
  ) {
    this.types = outer.types;
    this.unit = outer.unit;
    this.firstLooks = outer.firstLooks;
  }

  lookup(name: string): NameSymbol | undefined {
    return this.symbols?.get(name) ?? this.outer.lookup(name);
  }

  lookupInFile(name: string): NameSymbol | undefined {
    return this.outer.lookupInFile(name);
  }

  declare(symbol: NameSymbol): void {
    (this.symbols ??= new Map()).set(symbol.name, symbol);
  }

  enumeration(tag: string): CType | undefined {
    return this.tags?.get(tag) ?? this.outer.enumeration(tag);
  }

  record(isUnion: boolean, tag: string): CType {
    return this.tags?.get(tag) ?? this.outer.record(isUnion, tag);
  }

  /** `struct tag;`, which hides a record of the same tag further out. */
  declareRecord(isUnion: boolean, tag: string | undefined): CType & { kind: 'record' } {
    const declared = tag === undefined ? undefined : this.tags?.get(tag);
    if (declared?.kind === 'record') return declared;
    const type: CType = { kind: 'record', record: new RecordType(isUnion, undefined) };
    if (tag !== undefined) (this.tags ??= new Map()).set(tag, type);
    return type;
  }

  defineRecord(isUnion: boolean, tag: string | undefined, layout: () => RecordLayout): CType {
    const type = this.declareRecord(isUnion, tag);
    // At once, since later declarations of the block may hide the names that the members use.
    const known = layout();
    type.record.define(() => known);
    return type;
  }

  defineEnum(tag: string, type: CType): void {
    (this.tags ??= new Map()).set(tag, type);
  }
}
