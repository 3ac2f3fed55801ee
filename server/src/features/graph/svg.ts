import type { Viz } from '@viz-js/viz';

let graphviz: Promise<Viz> | undefined;

/** Lays out DOT with Graphviz. Its WebAssembly is loaded when the first graph is asked for. */
export async function svgOf(dot: string): Promise<string> {
  graphviz ??= import('@viz-js/viz').then(({ instance }) => instance());
  const loaded = await graphviz;
  try {
    return loaded.renderString(dot, { format: 'svg' });
  } catch (error) {
    // A layout that fails may leave the instance's memory in any state.
    graphviz = undefined;
    throw new Error(`Graphviz could not lay out the graph: ${(error as Error).message}`, {
      cause: error,
    });
  }
}
