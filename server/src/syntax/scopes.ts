import type { FileScope } from './names';

export type Meaning = ReturnType<FileScope>;

/** Which identifiers name types at the reader's position. */
export class Scopes {
  private readonly local = new Map<string, Meaning>();
  private readonly hidden: { readonly name: string; readonly meaning: Meaning }[] = [];

  constructor(private readonly fileScope: FileScope) {}

  meaningOf(name: string): Meaning {
    return this.local.get(name) ?? this.fileScope(name);
  }

  declare(name: string, meaning: Meaning): void {
    this.hidden.push({ name, meaning: this.local.get(name) });
    this.local.set(name, meaning);
  }

  /** Gives the mark that closes this scope, and any still open inside it. */
  open(): number {
    return this.hidden.length;
  }

  close(mark: number): void {
    while (this.hidden.length > mark) {
      const { name, meaning } = this.hidden.pop()!;
      this.local.set(name, meaning);
    }
  }
}
