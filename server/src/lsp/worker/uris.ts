import path from 'node:path';
import type { DocumentLocation, Path, Step } from '../../../../shared/src/messages';
import type { Location, PathStep, PathView, Range } from '../../../../shared/src/views';
import { pathOfUri, uriOfPath } from '../../workspace/files/paths';

export const startOfFile: Range = {
  start: { line: 0, character: 0 },
  end: { line: 0, character: 0 },
};

/** The analysis knows files by path. An open one goes back out under the URI that the editor gave. */
export class Uris {
  private readonly openUris = new Map<string, string>();

  /** @param home the folder in which a document that was never saved is taken to lie. */
  constructor(private readonly home: string) {}

  /** Returns the document's path. */
  add(uri: string): string {
    const file = pathOfUri(uri) ?? path.join(this.home, `${uri.replace(/[^\w.-]/g, '_')}.c`);
    this.openUris.set(file, uri);
    return file;
  }

  remove(file: string): void {
    this.openUris.delete(file);
  }

  uriOf(file: string): string {
    return this.openUris.get(file) ?? uriOfPath(file);
  }

  location({ file, range }: Location): DocumentLocation {
    return { uri: this.uriOf(file), range };
  }

  steps(steps: readonly PathStep[]): Step[] {
    return steps.map((step) => ({ ...step, location: this.location(step.location) }));
  }

  path({ title, steps }: PathView): Path {
    return { title, steps: this.steps(steps) };
  }
}
