import type { Finding } from '../../../shared/src/views';
import type { Program } from '../../bench/corpus';
import { Configurations } from '../../src/workspace/configuration/configurations';
import { Files } from '../../src/workspace/files/files';
import { Workspace } from '../../src/workspace/workspace';

/** The product, set up as by `feasible check -p FOLDER`. */
export function workspaceFor({ folder }: Program): Promise<Workspace> {
  const files = new Files();
  const configurations = new Configurations(files, { roots: [folder], compileCommands: folder });
  return Workspace.create(files, configurations, { otherFiles: 'wait' });
}

export function isUninitializedAlarm({ rule }: Finding): boolean {
  return rule === 'uninitialized' || rule === 'maybe-uninitialized';
}
