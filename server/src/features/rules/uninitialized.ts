import type { Rule } from './rule';
import { unwrittenAlarm, unwrittenReads } from './unwritten-reads';

export const uninitialized: Rule = {
  name: 'uninitialized',
  severity: 'error',
  summary: 'A variable is read before it is set',
  description: 'No feasible path writes the variable, member or array before this read.',
  help: 'Give it the value that the code needs before it is read.',

  find: (analyzed) =>
    unwrittenReads(analyzed)
      .filter(({ certain }) => certain)
      .map((unwritten) => unwrittenAlarm(analyzed, unwritten)),
};
