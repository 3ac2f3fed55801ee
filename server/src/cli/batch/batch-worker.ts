/** Analyzes the files whose paths it is sent, one after another. */
import { parentPort, workerData } from 'node:worker_threads';
import { openSession } from '../session';
import { analyzeFile } from './analyze-file';
import type { WorkerOrder } from './pool';

async function main(): Promise<void> {
  const { plan, task } = workerData as WorkerOrder;
  const session = await openSession(plan);
  parentPort?.on('message', (path: string) => {
    for (const event of analyzeFile(session, task, path)) parentPort?.postMessage(event);
  });
}

void main();
