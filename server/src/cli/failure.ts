export const exitStatus = { findings: 1, failed: 2 } as const;

/** The command cannot do its job, for a reason that the user can mend. */
export class Failure extends Error {}

/** Prints the stack of an internal error, for those who set FEASIBLE_DEBUG. */
export function traceError(error: unknown, where = ''): void {
  if (process.env.FEASIBLE_DEBUG) console.error(where, error);
}
