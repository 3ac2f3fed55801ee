import type { FileScope } from '../../syntax/names';

/** How C parses depends on which names are types. These are the answers that a result rests on. */
export class ScopeAnswers {
  private readonly answers = new Map<string, ReturnType<FileScope>>();

  /** The same scope, with each answer noted here. */
  recording(scope: FileScope): FileScope {
    return (name) => {
      const kind = scope(name);
      this.answers.set(name, kind);
      return kind;
    };
  }

  holdIn(scope: FileScope): boolean {
    for (const [name, kind] of this.answers) {
      if (scope(name) !== kind) return false;
    }
    return true;
  }

  toString(): string {
    return [...this.answers.values()].map((kind) => kind?.[0] ?? '-').join('');
  }
}
