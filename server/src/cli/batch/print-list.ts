import { jsonLimits } from '../findings/json';
import { print } from '../terminal';
import type { BatchSummary } from './recorder';

/**
 * Prints `{ "version": 1, "functions": [...] }` while its items arrive, one on each line.
 * The whole can be longer than a string may be.
 */
export async function printFunctionList(
  run: (printItem: (json: string) => Promise<void>) => Promise<BatchSummary>,
): Promise<void> {
  let separator = '\n';
  await print('{"version":1,"functions":[');
  const summary = await run(async (json) => {
    await print(separator + json);
    separator = ',\n';
  });
  const rest = JSON.stringify(jsonLimits(summary)).slice(1);
  await print(`\n],${rest}\n`);
}
