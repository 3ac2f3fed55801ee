import * as vscode from 'vscode';
import type { Graph, GraphParams, PositionParams } from '../../../shared/src/messages';
import { Refusal } from '../commands';
import { asPosition, asRange, cursorOf, goTo, isC, requireEditor } from '../editors';
import { Part, setContext } from '../part';
import type { Highlight } from '../paths/highlight';
import { LatestQuestion, type Server } from '../server';
import { pageOf } from './page';
import type { FromPage, ToPage } from './page-messages';

/** The graph of the function at the cursor, beside the source. */
export class GraphPanel extends Part {
  private panel: vscode.WebviewPanel | undefined;
  private cursor: PositionParams | undefined;
  private shown: { readonly uri: string; readonly graph: Graph } | undefined;
  /** Empty for none. */
  private analysis = 'reaching-definitions';
  private readonly question: LatestQuestion;

  constructor(
    private readonly server: Server,
    private readonly highlight: Highlight,
    private readonly extension: vscode.Uri,
  ) {
    super();
    this.question = new LatestQuestion(server);
    const { window } = vscode;
    this.own(window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)));
    this.own(window.onDidChangeActiveTextEditor((editor) => editor && this.follow(editor)));
    this.own(server.onResults(({ uri }) => uri === this.cursor?.textDocument.uri && this.update()));
    this.own(highlight.onChange(() => this.update()));
    this.own({ dispose: () => this.panel?.dispose() });
  }

  async open(target: PositionParams = cursorOf(requireEditor())): Promise<void> {
    const { position, textDocument } = target;
    await goTo({ uri: textDocument.uri, range: { start: position, end: position } });
    this.cursor = target;
    if (!this.panel) return this.create();
    this.panel.reveal(undefined, true);
    await this.update();
  }

  async export(): Promise<void> {
    if (!this.shown) throw new Refusal('Show the graph of a function first.');
    const { uri, graph } = this.shown;
    const source = vscode.Uri.parse(uri);
    const file = await vscode.window.showSaveDialog({
      defaultUri:
        source.scheme === 'file'
          ? vscode.Uri.joinPath(source, '..', `${graph.name}.svg`)
          : undefined,
      filters: { SVG: ['svg'] },
    });
    if (!file) return;
    const standalone = await this.server.ask(
      'feasible/graph',
      this.paramsOf(uri, graph.name, false),
    );
    if (!standalone) throw new Refusal('The function changed before its graph could be saved.');
    await vscode.workspace.fs.writeFile(file, Buffer.from(standalone.svg));
  }

  private create(): void {
    const localResourceRoots = ['dist', 'client/media'].map((folder) =>
      vscode.Uri.joinPath(this.extension, folder),
    );
    const panel = vscode.window.createWebviewPanel(
      'feasible.graph',
      'Graph',
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots },
    );
    panel.iconPath = vscode.Uri.joinPath(this.extension, 'client/media/icon.svg');
    panel.webview.html = pageOf(panel.webview, this.extension);
    panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message));
    panel.onDidDispose(() => {
      this.question.cancel();
      this.panel = this.shown = undefined;
      setContext('hasGraph', false);
    });
    this.panel = panel;
    setContext('hasGraph', true);
  }

  private receive(message: FromPage): unknown {
    switch (message.kind) {
      case 'ready':
        return this.update();
      case 'analysis':
        this.analysis = message.analysis;
        return this.update();
      case 'export':
        return vscode.commands.executeCommand('feasible.exportGraph');
      case 'click': {
        const range = this.shown?.graph.nodes[message.node];
        return range && this.shown && goTo({ uri: this.shown.uri, range });
      }
    }
  }

  private follow(editor: vscode.TextEditor): void {
    if (!this.panel || !isC(editor.document)) return;
    this.cursor = cursorOf(editor);
    const { shown } = this;
    const isInShown =
      shown?.uri === this.cursor.textDocument.uri &&
      asRange(shown.graph.range).contains(editor.selection.active);
    if (isInShown)
      this.post({ kind: 'cursor', node: nodeAt(shown.graph, editor.selection.active) });
    else void this.update();
  }

  /** Between functions, and while the code is half typed, the last graph stays. */
  private async update(): Promise<void> {
    const { cursor } = this;
    if (!this.panel?.visible || !cursor) return;
    const { uri } = cursor.textDocument;
    const atCursor = await this.question.ask('feasible/segments', cursor);
    if (atCursor === undefined) return;
    const name = atCursor?.name ?? (this.shown?.uri === uri ? this.shown.graph.name : undefined);
    if (name === undefined)
      return this.post({ kind: 'notice', text: 'Put the cursor in a function.' });

    this.post({ kind: 'notice', text: `Laying out ${name}…` });
    const graph = await this.question.ask('feasible/graph', this.paramsOf(uri, name, true));
    if (graph === undefined) return;
    if (graph === null)
      return this.post({ kind: 'notice', text: `${name} has no graph as it stands now.` });
    this.shown = { uri, graph };
    this.panel.title = `Graph of ${name}`;
    const { svg, analyses } = graph;
    const node = nodeAt(graph, asPosition((this.cursor ?? cursor).position));
    this.post({
      kind: 'graph',
      key: `${uri} ${name} ${this.analysis}`,
      svg,
      analyses,
      analysis: this.analysis,
      node,
    });
  }

  private paramsOf(uri: string, name: string, themed: boolean): GraphParams {
    return {
      textDocument: { uri },
      function: name,
      analysis: this.analysis || undefined,
      segment: this.highlight.indexIn(uri, name),
      themed,
    };
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }
}

/** The innermost node around a position, or else the last on its line. */
function nodeAt({ nodes }: Graph, position: vscode.Position): string | undefined {
  const onLine = Object.entries(nodes)
    .map(([id, range]) => ({ id, range: asRange(range) }))
    .filter(({ range }) => range.start.line <= position.line && position.line <= range.end.line)
    .sort((a, b) => a.range.start.compareTo(b.range.start));
  return (onLine.findLast(({ range }) => range.contains(position)) ?? onLine.at(-1))?.id;
}
