/** Analyzes the open documents and answers requests about them, one short task at a time. */
import path from 'node:path';
import { Cancelled } from '../workspace/cancellation';
import { uriOfPath } from '../workspace/files/paths';
import { WatchedDisk } from '../workspace/files/watched-disk';
import type { Settings } from './settings';
import { Mailbox } from './threads/mailbox';
import type { FromAnalyzer, ToAnalyzer } from './worker/messages';
import { Project } from './worker/project';
import { Session, type Task } from './worker/session';

const mailbox = new Mailbox<Settings, ToAnalyzer, FromAnalyzer>();
let running: Task | undefined;
let isInterrupted = false;

function work(session: Session): void {
  while (!mailbox.isStopping) {
    for (const message of mailbox.take()) session.receive(message);
    running = session.nextTask();
    if (!running) return;
    mailbox.noteSubject(running.subject);
    try {
      running.run();
    } catch (error) {
      // The task comes up again if it is still needed, and finds its finished parts cached.
      if (!(error instanceof Cancelled)) throw error;
    } finally {
      running = undefined;
      isInterrupted = false;
    }
  }
}

function checkCancelled(): void {
  if (!running) return;
  if (!isInterrupted && mailbox.collect()) isInterrupted = mailbox.peek().some(running.yieldsTo);
  if (isInterrupted || mailbox.isStopping) throw new Cancelled();
}

/** Watches what the editor does not: everything, or the headers and databases outside its folders. */
function watchedDisk({ clientWatches, roots }: Settings): WatchedDisk {
  return new WatchedDisk(
    (file) => !clientWatches || !roots.some((root) => file.startsWith(root + path.sep)),
    (files) => mailbox.post({ kind: 'disk', uris: files.map((file) => uriOfPath(file)) }),
  );
}

async function main(): Promise<void> {
  const { order } = mailbox;
  const project = await Project.create(order, 'background', checkCancelled, watchedDisk(order));
  const session = new Session(project, (message) => mailbox.send(message));
  mailbox.serve(() => work(session));
}

void main();
