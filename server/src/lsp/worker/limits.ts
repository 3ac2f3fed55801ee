import type { Limit } from '../../../../shared/src/messages';
import { linesOf } from '../../features/positions';
import type { Notice } from '../../preprocess/notice';
import { problemLocation } from './diagnostics';
import type { Pass } from './pass';
import type { Project } from './project';
import type { Uris } from './uris';

/** Why fewer claims are made about a document than could be, the widest causes first. */
export function limitsOf(pass: Pass, project: Project): Limit[] {
  const { uris } = project;
  if (!pass.unit) return [];
  const ofConfiguration = project
    .problems()
    .inFiles.filter(({ severity }) => severity === 'error')
    .map((problem): Limit => {
      const location = problemLocation(problem, uris);
      return { kind: 'configuration', message: problem.message, location };
    });
  const ofFile = pass.unit.notices.map((notice) => limitOfNotice(notice, uris));
  const ofFunctions = pass.functions
    .flatMap((defined) => pass.resultOf(defined)?.incomplete ?? [])
    .map(({ function: name, reason, location }): Limit => {
      return { kind: 'function', message: `${name}: ${reason}`, location: uris.location(location) };
    });
  return [...ofConfiguration, ...ofFile, ...ofFunctions];
}

function limitOfNotice({ kind, message, file, start, end }: Notice, uris: Uris): Limit {
  const lines = linesOf(file);
  const range = { start: lines.positionAt(start), end: lines.positionAt(end) };
  return {
    kind: kind === 'missing-header' ? kind : 'file',
    message,
    location: uris.location({ file: file.path, range }),
  };
}
