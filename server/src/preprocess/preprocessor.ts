import { maxInternedNames } from '../budgets';
import { Document } from './document';
import type { FileHost, PreprocessOptions } from './inputs';
import { MacroTable } from './macros/macro-table';
import type { SourceFile } from './token';
import { type Preprocessed, UnitReader } from './unit-reader';

/** Preprocesses translation units, and keeps the pieces of every file for the next one. */
export class Preprocessor {
  private table = new MacroTable();
  private readonly documents = new Map<string, Document>();

  /** The tokens of an earlier result are in their right places only while its files are unchanged. */
  run(
    file: SourceFile,
    options: PreprocessOptions,
    host: FileHost,
    checkCancelled?: () => void,
  ): Preprocessed {
    if (this.table.size > maxInternedNames) this.release(() => false);
    const documentOf = (source: SourceFile): Document => {
      const document = this.documents.get(source.path) ?? new Document(source);
      this.documents.set(source.path, document);
      document.update(source, options.trigraphs ?? false);
      return document;
    };
    const { table } = this;
    return new UnitReader({ table, host, options, documentOf, checkCancelled }, file).read();
  }

  /** Forgets every file for which `isNeeded` says no. */
  release(isNeeded: (path: string) => boolean): void {
    for (const path of this.documents.keys()) {
      if (!isNeeded(path)) this.documents.delete(path);
    }
    if (this.documents.size === 0) this.table = new MacroTable();
  }
}
