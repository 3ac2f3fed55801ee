import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';

/** The page has none of the user's text: that comes in messages, and may neither run nor load anything. */
export function pageOf(webview: vscode.Webview, extension: vscode.Uri): string {
  const nonce = randomUUID();
  const address = (file: string): vscode.Uri =>
    webview.asWebviewUri(vscode.Uri.joinPath(extension, file));
  const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <link rel="stylesheet" href="${address('client/media/graph.css')}">
  <title>Control flow graph</title>
</head>
<body>
  <header>
    <select id="analysis" aria-label="The analysis whose values are shown"></select>
    <button id="zoom-out" title="Zoom out (-)" aria-label="Zoom out">−</button>
    <button id="zoom-in" title="Zoom in (+)" aria-label="Zoom in">+</button>
    <button id="fit" title="Show the whole graph (0)">Fit</button>
    <button id="export">Export SVG</button>
    <span id="notice" role="status"></span>
  </header>
  <main id="canvas" tabindex="0" aria-label="Control flow graph"><div id="drawing"></div></main>
  <footer>
    <span class="legend start">an infeasible path starts</span>
    <span class="legend way">goes on</span>
    <span class="legend end">is blocked</span>
  </footer>
  <script nonce="${nonce}" src="${address('dist/graph-page.js')}"></script>
</body>
</html>`;
}
