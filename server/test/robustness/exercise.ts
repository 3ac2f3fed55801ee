import { join } from 'node:path';
import { factsOf } from '../../src/features/facts';
import { findingsOf } from '../../src/features/findings';
import { segmentsOf } from '../../src/features/segments';
import { Configurations } from '../../src/workspace/configuration/configurations';
import { Files } from '../../src/workspace/files/files';
import { Workspace } from '../../src/workspace/workspace';
import { fixturesFolder } from '../fixtures/open';

export interface Outcome {
  readonly functions: number;
  readonly incomplete: readonly string[];
  readonly notices: readonly string[];
  /** Internal errors, whether or not the workspace contained them. */
  readonly errors: readonly Error[];
}

/** Gives a function that takes C text through the whole pipeline. */
export async function exerciser(flags: readonly string[] = [], hostHeaders = false) {
  const files = new Files();
  const options = { roots: [fixturesFolder], flags };
  const compiler = hostHeaders ? undefined : () => undefined;
  let errors: Error[] = [];
  const workspace = await Workspace.create(files, new Configurations(files, options, compiler), {
    onInternalError: (error) => errors.push(error as Error),
  });
  const path = join(fixturesFolder, 'exercise.c');

  return (text: string): Outcome => {
    errors = [];
    try {
      workspace.open(path, text);
      const unit = workspace.unit(path);
      const incomplete = unit.functions.flatMap((fn) => {
        findingsOf(fn);
        factsOf(fn, (file) => file);
        segmentsOf(fn);
        const reason = fn.incomplete();
        return reason === undefined ? [] : [`${fn.name}: ${reason}`];
      });
      const notices = unit.notices.map(({ message }) => message);
      return { functions: unit.functions.length, incomplete, notices, errors };
    } catch (error) {
      return { functions: 0, incomplete: [], notices: [], errors: [...errors, error as Error] };
    }
  };
}
