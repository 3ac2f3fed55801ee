import { parentPort } from 'node:worker_threads';
import { svgOf } from '../features/graph/svg';

// A failure ends this worker with an error, which `Layout` reports.
parentPort?.on('message', async (dot: string) => parentPort?.postMessage(await svgOf(dot)));
