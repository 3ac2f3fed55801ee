import * as vscode from 'vscode';
import { registerCommands } from './commands';
import { CursorFlow } from './flow/cursor-flow';
import { Focus } from './flow/focus';
import { peek } from './flow/peek';
import { GraphPanel } from './graph/graph-panel';
import { Highlight } from './paths/highlight';
import { InlineReasons } from './paths/inline-reasons';
import { PathsView } from './paths/paths-view';
import { selectReason, walkAtCursor } from './paths/quick-fixes';
import { Walk } from './paths/walk';
import { checkWorkspace, clearWorkspace } from './project/check-workspace';
import { openExamples } from './project/examples';
import { FileFlags } from './project/file-flags';
import { StatusItem } from './project/status-item';
import { Server } from './server';

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = (running = new Server(context));
  const keep = <Part extends vscode.Disposable>(part: Part): Part => {
    context.subscriptions.push(part);
    return part;
  };
  const walk = keep(new Walk());
  const highlight = keep(new Highlight(server, walk));
  const focus = keep(new Focus(server));
  const graph = keep(new GraphPanel(server, highlight, context.extensionUri));
  const flags = keep(new FileFlags(server));
  const status = keep(new StatusItem(server));
  keep(new CursorFlow(server, walk));
  keep(new InlineReasons(server, highlight));
  keep(new PathsView(server));
  keep(server);

  const stepper = (): Walk | Highlight => (walk.isActive ? walk : highlight);
  keep(
    registerCommands({
      highlightMips: (target) => highlight.toggle(target),
      showSegment: (target, index) => highlight.show(target, index),
      walkPath: (path) => (path?.steps ? walk.start(path) : walkAtCursor(server, walk, highlight)),
      walkSegment: (node) => walk.start(node.path),
      next: () => stepper().move(1),
      previous: () => stepper().move(-1),
      dismiss: () => [walk, highlight, focus].find((mode) => mode.isActive)?.stop(),
      showGraph: (target) => graph.open(target),
      exportGraph: () => graph.export(),
      focusBackward: () => focus.toggle('backward'),
      focusForward: () => focus.toggle('forward'),
      leaveFocus: () => focus.stop(),
      peekDefinitions: () => peek(server, 'use'),
      peekUses: () => peek(server, 'definition'),
      selectReason,
      checkWorkspace: () => checkWorkspace(server),
      clearWorkspace: () => clearWorkspace(server),
      showFlags: () => flags.show(),
      chooseConfiguration: () => flags.choose(),
      showStatus: () => status.offerRemedies(),
      openExamples: () => openExamples(context),
      showOutput: () => server.showOutput(),
      restart: () => server.restart(),
    }),
  );
  await server.start();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
