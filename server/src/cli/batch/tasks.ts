import { factsOf } from '../../features/facts';
import { type PairOptions, pairsOf } from '../../features/pairs';
import { statsOf } from '../../features/stats';
import type { DefinedFunction } from '../../workspace/unit';
import { checkFunction } from '../findings/check-function';
import { showPath } from '../places';
import type { Session } from '../session';

/**
 * What each command does with one function. They go by name because they may run in a worker
 * thread: their options and their results must be plain data.
 */
export const tasks = {
  check: checkFunction,
  // Text crosses between threads far faster than thousands of small objects do.
  facts: (fn: DefinedFunction) => JSON.stringify(factsOf(fn, showPath)) as string | undefined,
  pairs: (fn: DefinedFunction, options: PairOptions) => pairsOf(fn, options, showPath),
  stats: (fn: DefinedFunction) => statsOf(fn),
} satisfies Record<string, Task>;

type Task = (fn: DefinedFunction, options: never, session: Session) => unknown;

export type TaskName = keyof typeof tasks;
export type TaskResult<Name extends TaskName> = NonNullable<ReturnType<(typeof tasks)[Name]>>;

export interface TaskOrder<Name extends TaskName = TaskName> {
  readonly name: Name;
  readonly options?: Parameters<(typeof tasks)[Name]>[1];
  /** Whether results are so large that workers must not run far ahead of the output. */
  readonly isBulky?: boolean;
}

export function runTask(order: TaskOrder, fn: DefinedFunction, session: Session): unknown {
  const task: Task = tasks[order.name];
  return task(fn, order.options as never, session);
}
