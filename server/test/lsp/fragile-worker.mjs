/** A worker that crashes on demand, for the tests of how one is replaced. */
import { parentPort, workerData } from 'node:worker_threads';

const subjectSlot = 3;
const texts = {};

parentPort.on('message', ({ kind, document, method, id }) => {
  if (kind === 'open') {
    Atomics.store(workerData.slots, subjectSlot, document.id);
    if (document.text === 'poison') throw new Error('poisoned');
    texts[document.uri] = document.text;
  } else if (kind === 'request') {
    if (method === 'crash') throw new Error('asked to');
    parentPort.postMessage({ kind: 'response', id, result: texts });
  }
});
