/** The script of the graph panel's page. */
import type { FromPage, ToPage } from '../src/graph/page-messages';
import { Viewport } from './viewport';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const editor = acquireVsCodeApi();
const canvas = element('canvas');
const drawing = element('drawing');
const analysisList = element('analysis') as HTMLSelectElement;
const viewport = new Viewport(canvas, drawing);
let shown: { readonly key: string; readonly svg: string } | undefined;

function receive(message: ToPage): void {
  if (message.kind === 'notice') showNotice(message.text);
  else if (message.kind === 'cursor') viewport.reveal(markCurrent(message.node));
  else show(message);
}

function show({ key, svg, analyses, analysis, node }: Extract<ToPage, { kind: 'graph' }>): void {
  showNotice('');
  const options = analyses.map((name) => new Option(name.replaceAll('-', ' '), name));
  analysisList.replaceChildren(new Option('no values', ''), ...options);
  analysisList.value = analysis;
  if (svg !== shown?.svg) {
    drawing.replaceChildren(new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement);
    // Graphviz's tooltips are only the ids.
    drawing.querySelectorAll('title').forEach((title) => title.remove());
  }
  const current = markCurrent(node);
  if (key !== shown?.key) viewport.frame(current ?? drawing.querySelector('.entry'));
  else if (svg !== shown.svg) viewport.reveal(current);
  shown = { key, svg };
}

/** Each is a new element, which the style sheet shows only if it lasts. */
function showNotice(text: string): void {
  const notice = document.createElement('span');
  notice.textContent = text;
  element('notice').replaceChildren(notice);
}

function markCurrent(id: string | undefined): Element | null {
  drawing.querySelector('.current')?.classList.remove('current');
  const node = id === undefined ? null : drawing.querySelector(`#${CSS.escape(id)}`);
  node?.classList.add('current');
  return node;
}

function element(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

const keys: Record<string, (() => void) | undefined> = {
  '+': () => viewport.zoom(1),
  '=': () => viewport.zoom(1),
  '-': () => viewport.zoom(-1),
  '0': () => viewport.fit(),
  ArrowLeft: () => viewport.pan(1, 0),
  ArrowRight: () => viewport.pan(-1, 0),
  ArrowUp: () => viewport.pan(0, 1),
  ArrowDown: () => viewport.pan(0, -1),
};

canvas.addEventListener('keydown', ({ key }) => keys[key]?.());
element('zoom-in').addEventListener('click', () => viewport.zoom(1));
element('zoom-out').addEventListener('click', () => viewport.zoom(-1));
element('fit').addEventListener('click', () => viewport.fit());
element('export').addEventListener('click', () => editor.postMessage({ kind: 'export' }));
analysisList.addEventListener('change', () =>
  editor.postMessage({ kind: 'analysis', analysis: analysisList.value }),
);
drawing.addEventListener('click', ({ target }) => {
  const node = (target as Element).closest('.node');
  if (!node) return;
  // The note at the end of a cut arrow leads to the node that it names.
  const [id] = node.id.split('_');
  if (id !== node.id) viewport.reveal(markCurrent(id));
  editor.postMessage({ kind: 'click', node: id });
});
window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => receive(data));
editor.postMessage({ kind: 'ready' });
