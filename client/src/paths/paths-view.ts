import * as vscode from 'vscode';
import type { FunctionParams, Path, Segment } from '../../../shared/src/messages';
import { activeEditor, asRange, paramsOf, uriOf } from '../editors';
import { color, Part, setContext } from '../part';
import { LatestQuestion, type Server } from '../server';
import { shortened, withoutBackticks } from '../text';
import { pathOf } from './segment-marks';

/** With more functions than this, each lists its paths only once it is opened. */
const maxExpandedFunctions = 8;

const maxTestLength = 20;

interface Node extends vscode.TreeItem {
  /** On a function. */
  readonly target?: FunctionParams;
  /** On a segment. */
  readonly path?: Path;
}

/** The Infeasible Paths view: the functions of the current file, and their segments. */
export class PathsView extends Part implements vscode.TreeDataProvider<Node> {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = this.own(
    vscode.window.createTreeView('feasible.paths', {
      treeDataProvider: this,
      showCollapseAll: true,
    }),
  );
  private document: vscode.TextDocument | undefined;
  /** The last answers, by the id of their parent, to show while the text is ahead of the server. */
  private readonly children = new Map<string | undefined, Node[]>();

  constructor(private readonly server: Server) {
    super();
    this.own(vscode.window.onDidChangeActiveTextEditor(() => this.follow()));
    this.own(vscode.workspace.onDidOpenTextDocument(() => this.follow()));
    this.own(
      server.onResults(
        ({ uri }) => this.document && uri === uriOf(this.document) && this.changed.fire(),
      ),
    );
    this.follow();
  }

  getTreeItem(node: Node): Node {
    return node;
  }

  async getChildren(parent?: Node): Promise<Node[]> {
    const { document } = this;
    if (!document) return [];
    const nodes = await (parent?.target
      ? this.segments(document, parent, parent.target)
      : this.functions(document));
    if (document !== this.document) return [];
    if (nodes) this.children.set(parent?.id, nodes);
    return this.children.get(parent?.id) ?? [];
  }

  /** Keeps its file while the focus is in a panel or in the graph. */
  private follow(): void {
    const isStillShown = vscode.window.visibleTextEditors.some(
      ({ document }) => document === this.document,
    );
    const document = activeEditor()?.document ?? (isStillShown ? this.document : undefined);
    if (document === this.document) return;
    if (document) setContext('hasSeenC', true);
    this.document = document;
    this.children.clear();
    this.view.description = document?.uri.path.split('/').at(-1);
    this.view.message = undefined;
    this.changed.fire();
  }

  private async functions(document: vscode.TextDocument): Promise<Node[] | undefined> {
    const functions = await new LatestQuestion(this.server).ask(
      'feasible/functions',
      paramsOf(document),
    );
    if (functions === undefined || document !== this.document) return undefined;
    this.view.message = functions?.length
      ? undefined
      : 'No infeasible paths were found in this file.';
    const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const byName = new Map(functions?.map((found) => [found.name, found]));
    return [...byName.values()].map(({ name, nameRange }) => ({
      id: `${uriOf(document)} ${name}`,
      label: name,
      description: `line ${nameRange.start.line + 1}`,
      iconPath: new vscode.ThemeIcon('symbol-function'),
      collapsibleState: byName.size > maxExpandedFunctions ? Collapsed : Expanded,
      target: { ...paramsOf(document), function: name },
    }));
  }

  private async segments(
    document: vscode.TextDocument,
    parent: Node,
    target: FunctionParams,
  ): Promise<Node[] | undefined> {
    const found = await new LatestQuestion(this.server).ask('feasible/segments', target);
    if (found === undefined || found?.paused) return undefined;
    const labelOf = ({ end: { range } }: Segment): string =>
      `${range.start.line + 1}: ${shortened(document.getText(asRange(range)), maxTestLength)}`;
    return (found?.segments ?? []).map((segment, index) => ({
      id: `${parent.id} ${index}`,
      label: labelOf(segment),
      // On a line with several tests the summary opens with its own, which the label has already.
      description: withoutBackticks(segment.summary.replace(/^`[^`]*` is /, '')),
      tooltip: withoutBackticks(segment.reason),
      iconPath: new vscode.ThemeIcon('circle-slash', color('pathBlocked')),
      contextValue: 'segment',
      command: { title: 'Highlight', command: 'feasible.showSegment', arguments: [target, index] },
      path: pathOf(segment),
    }));
  }
}
