/**
 * The names at file scope. A header declares thousands and a function uses a few, so a
 * declaration is read only when one of its names is asked for. Each answer notes the answers it
 * was made from, so that an edit evicts just those that it may change.
 */
import type { TopLevelNode } from '../syntax/declaration';
import { BasicTypes } from './basic-types';
import type { CType } from './c-type';
import { declareAtFileScope } from './declare';
import { FirstLooks } from './first-look';
import { RecordType, type RecordLayout } from './record-type';
import type { Scope } from './scope';
import { mergeSymbols, type NameSymbol } from './symbol';
import type { Target } from './target';

/** The top-level declarations of an ordinary name or a tag, in order, wherever they stand. */
export type DeclarationIndex = (name: string, isTag: boolean) => readonly IndexedDeclaration[];

export interface IndexedDeclaration {
  /** The same for as long as the declaration, a function's body apart, parses the same. */
  readonly key: unknown;
  node(): TopLevelNode;
  /** Whether `#pragma weak` names it. */
  readonly weak?: boolean;
}

/** Something worked out from the file's declarations. */
class Answer {
  readonly sources = new Set<Answer>();
  evicted = false;
}

class NameAnswer extends Answer {
  symbol: NameSymbol | undefined;
  type: CType | undefined;

  constructor(readonly declarations: readonly IndexedDeclaration[]) {
    super();
  }
}

export class FileScope {
  readonly types: BasicTypes;
  private readonly names = new Map<string, NameAnswer>();
  private readonly tags = new Map<string, NameAnswer>();
  private readonly declarations = new Map<unknown, TopLevelScope>();

  constructor(
    readonly path: string,
    target: Target,
    private index: DeclarationIndex,
  ) {
    this.types = new BasicTypes(target);
  }

  /** Takes the index after an edit, and evicts what the edit may have changed. */
  update(index: DeclarationIndex): void {
    this.index = index;
    const changed: Answer[] = [];
    const liveKeys = new Set<unknown>();
    for (const answers of [this.names, this.tags]) {
      for (const [name, answer] of answers) {
        const now = index(name, answers === this.tags);
        if (!areSame(answer.declarations, now)) changed.push(answer);
        for (const { key } of now) liveKeys.add(key);
      }
    }
    for (const [key, answer] of this.declarations) {
      if (!liveKeys.has(key)) changed.push(answer);
    }
    if (changed.length > 0) this.evict(changed);
  }

  /** A view for one function, which tells whether the answers that it got still hold. */
  reader(): Scope & { isCurrent(): boolean } {
    return new TopLevelScope(this);
  }

  symbol(name: string, reader: Answer): NameSymbol | undefined {
    return this.answer(name, false, reader, (answer) => {
      for (const declaration of answer.declarations) {
        const declared = this.read(declaration, answer).find((scope) => scope.symbols.get(name));
        const symbol = declared && declaration.weak ? weakened(declared) : declared;
        if (symbol) answer.symbol = answer.symbol ? mergeSymbols(answer.symbol, symbol) : symbol;
      }
    }).symbol;
  }

  /** A record, which need not be complete, if `isUnion` is given, and else an enum. */
  tag(tag: string, reader: Answer, isUnion?: boolean): CType | undefined {
    const answer = this.answer(tag, true, reader, () => undefined);
    if (answer.type) return answer.type;
    const definition = <Found>(look: (scope: TopLevelScope) => Found): Found | undefined =>
      answer.declarations.map((each) => this.read(each, answer).find(look)).findLast(Boolean);
    if (isUnion === undefined) {
      const enumeration = definition((scope) => scope.enums.get(tag));
      answer.type ??= enumeration;
    } else {
      const layout = (): RecordLayout | undefined =>
        definition((scope) => scope.layouts.get(tag))?.();
      answer.type = { kind: 'record', record: new RecordType(isUnion, tag, layout) };
    }
    return answer.type;
  }

  private answer(
    name: string,
    isTag: boolean,
    reader: Answer,
    resolve: (answer: NameAnswer) => void,
  ): NameAnswer {
    const answers = isTag ? this.tags : this.names;
    let answer = answers.get(name);
    if (!answer) {
      const created = new NameAnswer(this.index(name, isTag));
      keepUnlessThrown(answers, name, created, () => resolve(created));
      answer = created;
    }
    reader.sources.add(answer);
    return answer;
  }

  private read(declaration: IndexedDeclaration, reader: Answer): TopLevelScope {
    let scope = this.declarations.get(declaration.key);
    if (!scope) {
      const created = new TopLevelScope(this);
      keepUnlessThrown(this.declarations, declaration.key, created, () =>
        declareAtFileScope(declaration.node(), created),
      );
      scope = created;
    }
    reader.sources.add(scope);
    return scope;
  }

  private evict(changed: Answer[]): void {
    const tables: Map<unknown, Answer>[] = [this.names, this.tags, this.declarations];
    const readers = new Map<Answer, Answer[]>();
    for (const answer of tables.flatMap((table) => [...table.values()])) {
      for (const source of answer.sources) {
        if (!readers.get(source)?.push(answer)) readers.set(source, [answer]);
      }
    }
    for (let answer = changed.pop(); answer; answer = changed.pop()) {
      if (answer.evicted) continue;
      answer.evicted = true;
      for (const reader of readers.get(answer) ?? []) changed.push(reader);
    }
    for (const table of tables) {
      for (const [key, answer] of table) if (answer.evicted) table.delete(key);
    }
  }
}

/** The file as one top-level declaration sees it, and what that declaration adds to it. */
class TopLevelScope extends Answer implements Scope {
  readonly types: BasicTypes;
  readonly unit: string;
  readonly body = undefined;
  readonly firstLooks = new FirstLooks();
  readonly symbols = new Map<string, NameSymbol>();
  readonly enums = new Map<string, CType>();
  readonly layouts = new Map<string, () => RecordLayout>();
  private readonly unread: (() => RecordLayout)[] = [];

  constructor(private readonly file: FileScope) {
    super();
    this.types = file.types;
    this.unit = file.path;
  }

  isCurrent(): boolean {
    for (const source of this.sources) if (source.evicted) return false;
    return true;
  }

  /** Members are read late, but may themselves declare enumerators and tags. */
  find<Found>(look: (scope: TopLevelScope) => Found): Found {
    while (!look(this) && this.unread.length > 0) this.unread.shift()?.();
    return look(this);
  }

  lookup(name: string): NameSymbol | undefined {
    return this.symbols.get(name) ?? this.file.symbol(name, this);
  }

  lookupInFile(name: string): NameSymbol | undefined {
    return this.lookup(name);
  }

  declare(symbol: NameSymbol): void {
    this.symbols.set(symbol.name, symbol);
  }

  enumeration(tag: string): CType | undefined {
    return this.enums.get(tag) ?? this.file.tag(tag, this);
  }

  record(isUnion: boolean, tag: string): CType {
    return this.file.tag(tag, this, isUnion) as CType;
  }

  defineRecord(isUnion: boolean, tag: string | undefined, layout: () => RecordLayout): CType {
    const record = new RecordType(isUnion, undefined, layout);
    const shared = (): RecordLayout => record.layout ?? unknownLayout;
    this.unread.push(shared);
    if (tag === undefined) return { kind: 'record', record };
    this.layouts.set(tag, shared);
    return this.record(isUnion, tag);
  }

  defineEnum(tag: string, type: CType): void {
    this.enums.set(tag, type);
  }
}

const unknownLayout: RecordLayout = { members: [], bits: undefined, alignment: undefined };

/** The entry is there while it is filled in, which ends a cycle of declarations. */
function keepUnlessThrown<Key, Value>(
  table: Map<Key, Value>,
  key: Key,
  value: Value,
  fill: () => void,
): void {
  table.set(key, value);
  try {
    fill();
  } catch (error) {
    table.delete(key);
    throw error;
  }
}

function areSame(
  before: readonly IndexedDeclaration[],
  now: readonly IndexedDeclaration[],
): boolean {
  return (
    before.length === now.length &&
    before.every(({ key, weak }, index) => key === now[index].key && weak === now[index].weak)
  );
}

function weakened(symbol: NameSymbol): NameSymbol {
  if (symbol.kind === 'function') return { ...symbol, traits: { ...symbol.traits, weak: true } };
  return symbol.kind === 'object' ? { ...symbol, unplaced: true } : symbol;
}
