import type { CType } from './c-type';

export interface Member {
  /** Empty for an anonymous struct or union, and for an unnamed bit-field. */
  readonly name: string;
  readonly type: CType;
  /** Bits from the start of the record, where that is certain. */
  readonly offset: number | undefined;
}

export interface RecordLayout {
  /** Without the unnamed bit-fields, which are only padding. */
  readonly members: readonly Member[];
  readonly bits: number | undefined;
  readonly alignment: number | undefined;
}

/** A struct or union. Its members are worked out when something first needs them. */
export class RecordType {
  private known: RecordLayout | undefined;
  private paths: Map<string, readonly Member[]> | undefined;
  private identity: string | undefined;
  private busy = false;

  constructor(
    readonly isUnion: boolean,
    /** The tag, for a record at file scope, where it names one type only. */
    private readonly tag: string | undefined,
    private source?: () => RecordLayout | undefined,
  ) {}

  /** The same in every file that declares the type. */
  get key(): string {
    this.identity ??= `${this.isUnion ? 'union' : 'struct'} ${this.tag ?? this.outline()}`;
    return this.identity;
  }

  /** Undefined while the type is incomplete. */
  get layout(): RecordLayout | undefined {
    if (this.known || this.busy) return this.known;
    this.busy = true;
    try {
      this.known = this.source?.();
    } finally {
      this.busy = false;
    }
    return this.known;
  }

  define(source: () => RecordLayout): void {
    this.source = source;
  }

  /** The member of that name, after the anonymous members that it lies in. */
  pathTo(name: string): readonly Member[] | undefined {
    return this.memberPaths()?.get(name);
  }

  private memberPaths(): Map<string, readonly Member[]> | undefined {
    if (this.paths || !this.layout) return this.paths;
    this.paths = new Map();
    for (const member of this.layout.members) {
      if (member.name) this.paths.set(member.name, [member]);
      else if (member.type.kind === 'record') {
        for (const [name, path] of member.type.record.memberPaths() ?? []) {
          this.paths.set(name, [member, ...path]);
        }
      }
    }
    return this.paths;
  }

  private outline(): string {
    const members = this.layout?.members.map(({ name, offset }) => `${name}@${offset}`);
    return `{${members?.join()}}`;
  }
}
