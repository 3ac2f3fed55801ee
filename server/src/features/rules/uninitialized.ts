import { code, text } from '../wording/text';
import type { Rule } from './rule';
import { readBy, unwrittenReads, unwrittenSteps } from './unwritten-reads';

export const uninitialized: Rule = {
  name: 'uninitialized',
  severity: 'error',
  summary: 'A variable is read before it is set',
  description: 'No feasible path writes the variable, member or array before this read.',
  help: 'Give it the value that the code needs before it is read.',

  find: (analyzed) =>
    unwrittenReads(analyzed)
      .filter(({ certain }) => certain)
      .map((unwritten) => {
        const { read } = unwritten;
        return {
          span: read.span,
          variable: read.name,
          message: text`${code(read.name)} is ${readBy(read)} before it is set`,
          steps: unwrittenSteps(analyzed, unwritten),
        };
      }),
};
