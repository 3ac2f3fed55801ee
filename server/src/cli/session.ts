import type { Solution } from '../dataflow/analysis';
import type { ConfigurationOptions } from '../workspace/configuration/configuration';
import { Configurations } from '../workspace/configuration/configurations';
import { Files } from '../workspace/files/files';
import { Workspace } from '../workspace/workspace';
import { traceError } from './failure';

/** All that decides a result. Plain data, so that each worker thread can make the same session. */
export interface SessionPlan {
  readonly configuration: ConfigurationOptions;
  readonly encoding: string | undefined;
  readonly solution: Solution;
  readonly otherFiles: boolean;
  readonly summaries?: boolean;
}

/** The files and their flags: enough to check the inputs before any analysis starts. */
export interface Sources {
  readonly files: Files;
  readonly configurations: Configurations;
}

export interface Session extends Sources {
  readonly workspace: Workspace;
}

export function openSources(plan: SessionPlan): Sources {
  const files = new Files();
  files.setEncoding(plan.encoding);
  return { files, configurations: new Configurations(files, plan.configuration) };
}

export async function openSession(
  plan: SessionPlan,
  sources = openSources(plan),
): Promise<Session> {
  const workspace = await Workspace.create(sources.files, sources.configurations, {
    solution: plan.solution,
    otherFiles: plan.otherFiles ? 'wait' : 'ignore',
    summaries: plan.summaries,
    onInternalError: traceError,
  });
  return { ...sources, workspace };
}
