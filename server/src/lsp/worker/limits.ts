import type { DocumentLocation, Limit } from '../../../../shared/src/messages';
import { linesOf } from '../../features/positions';
import type { Notice } from '../../preprocess/notice';
import type { SourceRange } from '../../workspace/unit';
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
  return [...ofConfiguration, ...ofFile, ...ofFunctions, ...unknownNames(pass, uris)];
}

/** Each name once, at its first use. */
function unknownNames(pass: Pass, uris: Uris): Limit[] {
  const limits = new Map<string, Limit>();
  for (const defined of pass.functions) {
    for (const name of pass.resultOf(defined)?.unknownNames ?? []) {
      if (limits.has(name)) continue;
      const token = defined.tokens.find(({ text }) => text === name) ?? defined.nameToken;
      const message = `Nothing declares \`${name}\`, so fewer claims are made around it.`;
      limits.set(name, { kind: 'unknown-name', message, location: locate(token, uris) });
    }
  }
  return [...limits.values()];
}

function limitOfNotice(notice: Notice, uris: Uris): Limit {
  const kind = notice.kind === 'missing-header' ? notice.kind : 'file';
  return { kind, message: notice.message, location: locate(notice, uris) };
}

function locate({ file, start, end }: SourceRange, uris: Uris): DocumentLocation {
  const lines = linesOf(file);
  const range = { start: lines.positionAt(start), end: lines.positionAt(end) };
  return uris.location({ file: file.path, range });
}
