/** Analyzes the open documents and answers requests about them, one short task at a time. */
import { Cancelled } from '../workspace/cancellation';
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

async function main(): Promise<void> {
  const project = await Project.create(mailbox.order, 'background', checkCancelled);
  const session = new Session(project, (message) => mailbox.send(message));
  mailbox.serve(() => work(session));
}

void main();
