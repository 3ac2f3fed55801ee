import { factsOf } from '../../src/features/facts';
import { findingsOf } from '../../src/features/findings';
import { lensOf } from '../../src/features/lens';
import { Cancelled } from '../../src/workspace/cancellation';
import { Configurations } from '../../src/workspace/configuration/configurations';
import { Files } from '../../src/workspace/files/files';
import type { DefinedFunction } from '../../src/workspace/unit';
import { Workspace, type WorkspaceOptions } from '../../src/workspace/workspace';

export interface Setting {
  readonly root: string;
  readonly otherFiles?: WorkspaceOptions['otherFiles'];
  /** Whether to use the headers of the machine's compiler, and not the built-in ones. */
  readonly hostHeaders?: boolean;
}

/** Uses a workspace as the language server does. */
export class Editor {
  workspace: Workspace;
  readonly texts = new Map<string, string>();
  private checksLeft = Infinity;

  static async start(setting: Setting, texts: Iterable<[string, string]> = []) {
    const editor = new Editor();
    const files = new Files();
    const compiler = setting.hostHeaders ? undefined : () => undefined;
    const configurations = new Configurations(files, { roots: [setting.root] }, compiler);
    editor.workspace = await Workspace.create(files, configurations, {
      otherFiles: setting.otherFiles,
      checkCancelled: () => {
        if (editor.checksLeft-- <= 0) throw new Cancelled();
      },
    });
    for (const [path, text] of texts) editor.type(path, text);
    return editor;
  }

  type(path: string, text: string) {
    this.texts.set(path, text);
    this.workspace.open(path, text);
  }

  close(path: string) {
    this.texts.delete(path);
    this.workspace.close(path);
  }

  /** Finds the findings of the open files, until the other files have no more to add. */
  settle(isWanted = (fn: DefinedFunction) => Boolean(fn)) {
    do {
      for (const path of this.texts.keys()) {
        for (const fn of this.workspace.unit(path).functions.filter(isWanted)) findingsOf(fn);
      }
      while (this.workspace.backgroundStep());
    } while (this.workspace.staleFiles().length > 0);
  }

  /** Runs work that a newer edit ends after so many checks for one. Says whether it was ended. */
  cancelAfter(checks: number, work: () => void) {
    this.checksLeft = checks;
    try {
      work();
      return false;
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
      return true;
    } finally {
      this.checksLeft = Infinity;
    }
  }

  /** All that the user can be told of a file, an item a line. */
  results(path: string, isWanted = (fn: DefinedFunction) => Boolean(fn)): string[] {
    const { notices, functions } = this.workspace.unit(path);
    return [
      ...notices.map(({ file, start, end, message }) => [file.path, start, end, message]),
      ...functions.flatMap((fn) => [
        [fn.name, fn.start, fn.end],
        ...(isWanted(fn) ? resultsOf(fn) : []),
      ]),
    ].map((item) => JSON.stringify(item));
  }
}

function resultsOf(fn: DefinedFunction): unknown[] {
  const findings = findingsOf(fn);
  const { segments = [], uses = [], unreachable } = factsOf(fn, (path) => path) ?? {};
  const rest = { unreachable, lens: lensOf(fn), unknown: fn.unknownNames() };
  return [...findings, ...segments, ...uses, { ...rest, incomplete: fn.incomplete() }];
}
