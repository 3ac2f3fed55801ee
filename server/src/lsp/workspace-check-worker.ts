/** Checks files one after another, as `feasible check` does, but with the editor's unsaved text. */
import { DiagnosticSeverity } from 'vscode-languageserver';
import { findingsOf } from '../features/findings';
import { Cancelled } from '../workspace/cancellation';
import { pathOfUri } from '../workspace/files/paths';
import { Mailbox } from './threads/mailbox';
import { diagnosticsOf } from './worker/diagnostics';
import type { CheckOrder, FromChecker } from './worker/messages';
import { Project } from './worker/project';

const mailbox = new Mailbox<CheckOrder, never, FromChecker>();

function checkCancelled(): void {
  if (mailbox.isStopping) throw new Cancelled();
}

function check(project: Project, order: CheckOrder): void {
  const { workspace, configurations, uris } = project;
  for (const { uri, text } of order.documents) workspace.open(uris.add(uri), text);
  const paths = order.uris?.flatMap((uri) => pathOfUri(uri) ?? []) ?? configurations.sourceFiles();
  const included = paths.filter((path) => !project.isExcluded(path));

  for (const [index, path] of included.entries()) {
    checkCancelled();
    const { functions, notices } = workspace.unit(path);
    const findings = functions.flatMap((defined) => findingsOf(defined, project.rulesOf(path)));
    mailbox.send({
      kind: 'checked',
      uri: uris.uriOf(path),
      // The Problems panel has no place for hints.
      diagnostics: diagnosticsOf(findings, path, uris).filter(
        ({ severity }) => severity !== DiagnosticSeverity.Hint,
      ),
      isLimited: notices.length > 0 || functions.some((defined) => defined.incomplete()),
      done: index + 1,
      total: included.length,
    });
    workspace.release(path);
  }
  mailbox.send({ kind: 'finished' });
}

async function main(): Promise<void> {
  const { order } = mailbox;
  const project = await Project.create(order.settings, 'wait', checkCancelled);
  mailbox.serve(() => {
    try {
      check(project, order);
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
    }
  });
}

void main();
