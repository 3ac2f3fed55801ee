import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import { cancelled } from './requests';
import { startWorker } from './threads/thread';

/** Runs Graphviz in a worker of its own, because a large graph takes it seconds that cannot be cut short. */
export class Layout {
  private idle: Worker | undefined;
  private last: { readonly dot: string; readonly svg: string } | undefined;

  async svgOf(dot: string, token: CancellationToken): Promise<string> {
    if (this.last?.dot === dot) return this.last.svg;
    const worker = this.idle ?? startWorker(new URL('./layout-worker.js', import.meta.url));
    this.idle = undefined;
    const abort = new AbortController();
    const listener = token.onCancellationRequested(() => abort.abort());
    try {
      worker.postMessage(dot);
      const [svg] = await once(worker, 'message', { signal: abort.signal });
      this.last = { dot, svg };
      this.keep(worker);
      return svg;
    } catch (error) {
      worker.on('error', () => {}).terminate();
      if (abort.signal.aborted) throw cancelled();
      const message = `Graphviz could not lay out this graph: ${(error as Error).message}`;
      throw new ResponseError(LSPErrorCodes.RequestFailed, message);
    } finally {
      listener.dispose();
    }
  }

  private keep(worker: Worker): void {
    void this.idle?.terminate();
    this.idle = worker;
  }
}
