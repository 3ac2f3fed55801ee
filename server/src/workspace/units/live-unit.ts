import type { Notice } from '../../preprocess/notice';
import type { Preprocessor } from '../../preprocess/preprocessor';
import type { SourceFile } from '../../preprocess/token';
import type { Preprocessed } from '../../preprocess/unit-reader';
import { FileScope, type DeclarationIndex } from '../../semantics/file-scope';
import { targetOf } from '../../semantics/target';
import type { Parser } from '../../syntax/parse';
import type { Configuration } from '../configuration/configuration';
import type { Configurations } from '../configuration/configurations';
import { type Files, isReadable } from '../files/files';
import { type Hosts, optionsOf } from '../preprocessing';
import { Callers } from './callers';
import type { Declaration } from './declaration';
import { FunctionRecord } from './function-record';
import { NameIndex } from './name-index';
import { splitRuns } from './split-runs';
import { UnitPointers } from './unit-pointers';

/** What all the units of a workspace share. */
export interface Services {
  readonly files: Files;
  readonly configurations: Configurations;
  readonly hosts: Hosts;
  readonly preprocessor: Preprocessor;
  readonly parser: Parser;
  readonly clock: { milliseconds: number };
  readonly checkCancelled: (() => void) | undefined;
  readonly onInternalError: ((error: unknown, where: string) => void) | undefined;
  /** The definition in another file that a call from `caller` reaches. */
  linked(name: string, caller: LiveUnit): FunctionRecord | undefined;
  /** The other files that may call a function of `owner`. */
  mentioning(name: string, owner: LiveUnit): readonly string[];
}

/** A unit as of one text. */
export interface Version extends Pick<Preprocessed, 'files' | 'notices' | 'weakNames'> {
  readonly file: SourceFile;
  readonly configuration: Configuration;
  readonly declarations: readonly Declaration[];
  readonly index: NameIndex;
  readonly scope: FileScope;
  /** Those of its headers too, in order. */
  readonly functions: readonly FunctionRecord[];
  /** `undefined` for a name that is defined twice, since a call might mean either. */
  readonly definitions: ReadonlyMap<string, FunctionRecord | undefined>;
}

/** One translation unit through all its edits. Each version takes over what still holds. */
export class LiveUnit {
  /** Whether any of its calls was looked for in other files. */
  usesOtherFiles = false;
  /** The files that were read to find its callees. They are kept for as long as it is open. */
  readonly consulted = new Set<string>();
  readonly pointers = new UnitPointers();
  readonly callers = new Callers();
  private version: Version | undefined;
  private isDoubtful = true;

  constructor(
    readonly path: string,
    readonly services: Services,
  ) {}

  current(): Version {
    if (this.isDoubtful || !this.version) {
      this.version = this.timed(() => this.refresh(this.version));
      this.isDoubtful = false;
    }
    return this.version;
  }

  /** The latest version, which may be out of date. */
  get last(): Version | undefined {
    return this.version;
  }

  /** Something that it may depend on has changed. */
  doubt(): void {
    this.isDoubtful = true;
  }

  /** Whether it passes for current, although a file that it read has changed since. */
  hasOldText(): boolean {
    if (this.isDoubtful) return false;
    const { files } = this.services;
    for (const file of this.version?.files ?? []) {
      if (files.read(file.path) !== file) return true;
    }
    return !this.version?.files.has(this.version.file);
  }

  hasRead(path: string): boolean {
    return [...(this.version?.files ?? [])].some((file) => file.path === path);
  }

  /** The size of its functions, which is what it costs to keep. */
  get ownTokens(): number {
    const functions = this.version?.functions ?? [];
    return functions.reduce((sum, { declaration }) => sum + declaration.tokens.length, 0);
  }

  callee(name: string): FunctionRecord | undefined {
    const { definitions } = this.current();
    if (definitions.has(name)) return definitions.get(name);
    this.usesOtherFiles = true;
    return this.services.linked(name, this);
  }

  timed<Result>(work: () => Result): Result {
    const { clock } = this.services;
    const before = clock.milliseconds - performance.now();
    try {
      return work();
    } finally {
      clock.milliseconds = before + performance.now();
    }
  }

  private refresh(previous: Version | undefined): Version {
    const configuration = this.services.configurations.of(this.path);
    const { file, runs, files, notices, weakNames, predefined } = this.preprocess(configuration);
    const declarations = splitRuns(runs);
    const kept = previous?.configuration.key === configuration.key ? previous : undefined;
    const text = { file, configuration, files, notices, weakNames, declarations };
    if (kept && isUnchanged(kept, text)) return kept;

    if (kept && haveSameHeads(kept, text)) {
      kept.index.functions.forEach(({ place, nameToken }, order) => {
        kept.functions[order].follow(declarations[place], nameToken);
      });
      return { ...kept, ...text };
    }
    const index = new NameIndex(declarations);
    const lookUp = this.lookUpIn(index);
    const target = targetOf((name) => predefined.get(name)?.trim(), configuration);
    const scope = kept?.scope ?? new FileScope(this.path, target, lookUp);
    if (!kept) previous?.functions.forEach((record) => record.forget());
    const functions = this.recordsOf(index, declarations, previous?.functions ?? []);
    this.version = { ...text, index, scope, functions, definitions: byName(functions) };
    if (kept) scope.update(lookUp);
    return this.version;
  }

  /** A header is read as a part of its includer, unless that turns out not to include it. */
  private preprocess(configuration: Configuration): Preprocessed & { file: SourceFile } {
    const { files, preprocessor, hosts, checkCancelled } = this.services;
    const run = (main: SourceFile): Preprocessed =>
      preprocessor.run(
        main,
        optionsOf(configuration),
        hosts.hostFor(configuration),
        checkCancelled,
      );
    const file = files.read(this.path);
    if (!isReadable(file)) return unreadable(this.path, file.reason);

    const includer = configuration.includer && files.read(configuration.includer);
    if (includer && isReadable(includer)) {
      const whole = run(includer);
      const identity = files.identity(this.path);
      const included = [...whole.files].find(({ path }) => files.identity(path) === identity);
      if (included) return { ...whole, file: included };
    }
    return { ...run(file), file };
  }

  /** It finds the declarations in the latest version that has this index. */
  private lookUpIn(index: NameIndex): DeclarationIndex {
    return (name, isTag) => {
      const { declarations, weakNames } = this.version as Version;
      return index.placesOf(name, isTag).map((place) => {
        const { key, node } = declarations[place].head(this.services.parser, index.scope);
        return { key, node: () => node, weak: weakNames.includes(name) };
      });
    };
  }

  private recordsOf(
    index: NameIndex,
    declarations: readonly Declaration[],
    earlier: readonly FunctionRecord[],
  ): FunctionRecord[] {
    const unused = new Map<string, FunctionRecord[]>();
    for (const record of earlier.toReversed()) {
      if (!unused.get(record.name)?.push(record)) unused.set(record.name, [record]);
    }
    return index.functions.map(({ place, nameToken }) => {
      const declaration = declarations[place];
      const name = declaration.tokens[nameToken].text;
      const record = unused.get(name)?.pop();
      record?.follow(declaration, nameToken);
      return record ?? new FunctionRecord(this, name, declaration, nameToken);
    });
  }
}

type Text = Omit<Version, 'index' | 'scope' | 'functions' | 'definitions'>;

function isUnchanged(before: Text, now: Text): boolean {
  return (
    before.file === now.file &&
    before.configuration === now.configuration &&
    areAlike([...before.files], [...now.files], Object.is) &&
    areAlike(before.notices, now.notices, (a, b) => a.message === b.message) &&
    areAlike(before.declarations, now.declarations, Object.is)
  );
}

function haveSameHeads(before: Text, now: Text): boolean {
  return (
    areAlike(before.weakNames, now.weakNames, Object.is) &&
    areAlike(before.declarations, now.declarations, (a, b) => a.hasSameHead(b))
  );
}

function areAlike<Item>(
  first: readonly Item[],
  second: readonly Item[],
  isSame: (a: Item, b: Item) => boolean,
): boolean {
  return first.length === second.length && first.every((item, at) => isSame(item, second[at]));
}

function byName(functions: readonly FunctionRecord[]): Map<string, FunctionRecord | undefined> {
  const definitions = new Map<string, FunctionRecord | undefined>();
  for (const record of functions) {
    definitions.set(record.name, definitions.has(record.name) ? undefined : record);
  }
  return definitions;
}

function unreadable(path: string, reason: string): Preprocessed & { file: SourceFile } {
  const file = { path, text: '' };
  const message = `Cannot read ${path}: ${reason}.`;
  const notices: Notice[] = [{ kind: 'unreadable', message, file, start: 0, end: 0 }];
  return { file, runs: [], notices, files: new Set(), predefined: new Map(), weakNames: [] };
}
