import type { Incomplete } from '../../../../shared/src/views';
import { incompleteOf } from '../../features/incomplete';
import { isReadable } from '../../workspace/files/files';
import { traceError } from '../failure';
import type { Session } from '../session';
import { noticesOf, unknownNamesOf, type LocatedNotice } from './notices';
import { runTask, type TaskOrder } from './tasks';

/** A file gives one event for each function, and then its end. */
export type FileEvent = FunctionDone | FileDone | FileFailed;

interface FunctionDone {
  readonly kind: 'function';
  readonly result: unknown;
  /** The share of the file that is done, from 0 to 1. */
  readonly progress: number;
}

interface FileDone {
  readonly kind: 'done';
  readonly notices: readonly LocatedNotice[];
  readonly incomplete: readonly Incomplete[];
  readonly frontEndMilliseconds: number;
}

interface FileFailed {
  readonly kind: 'failed';
  readonly reason: string;
}

export function* analyzeFile(
  session: Session,
  order: TaskOrder,
  path: string,
): Generator<FileEvent> {
  try {
    yield* analyzeFunctions(session, order, path);
  } catch (error) {
    traceError(error);
    yield { kind: 'failed', reason: `internal error: ${(error as Error).message}` };
  }
}

function* analyzeFunctions(session: Session, order: TaskOrder, path: string): Generator<FileEvent> {
  const { files, workspace } = session;
  const file = files.read(path);
  if (!isReadable(file)) {
    yield { kind: 'failed', reason: file.reason };
    return;
  }
  const before = workspace.frontEndMilliseconds;
  const unit = workspace.unit(path);
  const incomplete: Incomplete[] = [];
  for (const [index, fn] of unit.functions.entries()) {
    const result = runTask(order, fn, session);
    const limit = incompleteOf(fn);
    if (limit) incomplete.push(limit);
    fn.release();
    yield { kind: 'function', result, progress: (index + 1) / unit.functions.length };
  }
  const notices = [...noticesOf(unit), ...unknownNamesOf(unit)];
  const frontEndMilliseconds = workspace.frontEndMilliseconds - before;
  workspace.release(path);
  yield { kind: 'done', notices, incomplete, frontEndMilliseconds };
}
