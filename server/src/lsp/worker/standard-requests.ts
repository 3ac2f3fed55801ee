import {
  CodeActionKind,
  MarkupKind,
  type CodeAction,
  type CodeActionParams,
  type CodeLens,
  type Command,
  type Hover,
} from 'vscode-languageserver';
import {
  commandUri,
  type ClientCommands,
  type FunctionParams,
  type PositionParams,
} from '../../../../shared/src/messages';
import type {
  Finding,
  Location,
  PathView,
  Position,
  Range,
  TextEdit,
} from '../../../../shared/src/views';
import { hoverAt } from '../../features/hover';
import { lensOf } from '../../features/lens';
import { reasonPlaceholder, suppressionEdit } from '../../features/suppression';
import type { SourceFile } from '../../preprocess/token';
import type { DefinedFunction } from '../../workspace/unit';
import { diagnosticOf } from './diagnostics';
import { Stage, type DocumentAnalysis } from './document-analysis';
import type { OpenDocument } from './open-document';

export interface Handler<Params, Result = unknown> {
  readonly waitsFor: Stage;
  answer(analysis: DocumentAnalysis, params: Params): Result | undefined;
}

export const standardRequests: Record<string, Handler<never>> = {
  'textDocument/hover': { waitsFor: Stage.begun, answer: hover },
  'textDocument/codeLens': { waitsFor: Stage.published, answer: lenses },
  'codeLens/resolve': { waitsFor: Stage.inSight, answer: resolveLens },
  'textDocument/codeAction': { waitsFor: Stage.published, answer: quickFixes },
  'textDocument/diagnostic': { waitsFor: Stage.complete, answer: (done) => done.diagnostics() },
};

function hover({ document }: DocumentAnalysis, params: PositionParams): Hover | undefined {
  const { settings, uris } = document.project;
  const defined = settings.hover.enabled ? document.function(params) : undefined;
  if (!defined) return undefined;
  const location = ({ file, range: { start } }: Location): string =>
    `${uris.uriOf(file)}#L${start.line + 1},${start.character + 1}`;
  const path = (view: PathView): string => commandUri('feasible.walkPath', uris.path(view));
  const links = settings.clientCommands ? { location, path } : { location };
  const view = hoverAt(defined, params.position, links);
  return (
    view && { range: view.range, contents: { kind: MarkupKind.Markdown, value: view.markdown } }
  );
}

function lenses({ document, pass }: DocumentAnalysis): CodeLens[] {
  const { settings } = document.project;
  if (!pass || !settings.codeLens.enabled) return [];
  const textDocument = { uri: document.uri };
  const shown = pass.functions.filter((defined) => pass.resultOf(defined)?.hasLens);
  return shown.flatMap((defined) => {
    const range = document.describe(defined).nameRange;
    const summary = document.isLarge
      ? { range, data: { textDocument, function: defined.name } }
      : { range, command: lensCommand(document, defined) };
    const graph = command('Graph', 'feasible.showGraph', { textDocument, position: range.start });
    return settings.clientCommands ? [summary, { range, command: graph }] : [summary];
  });
}

function resolveLens({ document }: DocumentAnalysis, params: FunctionParams): Command | undefined {
  const defined = document.function(params);
  return defined && lensCommand(document, defined);
}

function lensCommand(document: OpenDocument, defined: DefinedFunction): Command {
  document.workOn(defined);
  const title = defined.facts() ? lensOf(defined).title : `Paused: ${defined.incomplete()}`;
  return command(title, 'feasible.highlightMips', {
    textDocument: { uri: document.uri },
    position: document.describe(defined).nameRange.start,
  });
}

/** Initializing the variable is not offered: that hides the bug. */
function quickFixes({ document, pass }: DocumentAnalysis, params: CodeActionParams): CodeAction[] {
  const { settings, uris } = document.project;
  if (!pass?.unit || !settings.quickFixes.enabled) return [];
  const source = pass.unit.file;
  const findings = pass
    .findings()
    .filter(
      ({ location }) => location.file === document.path && overlap(location.range, params.range),
    );
  return findings.flatMap((finding) => {
    const common = { kind: CodeActionKind.QuickFix, diagnostics: [diagnosticOf(finding, uris)] };
    const suppress = { ...common, ...suppression(document, source, finding) };
    if (!settings.clientCommands || finding.path.length === 0) return [suppress];
    const title = 'Show the path that leads here';
    const path = uris.path({ title: finding.message, steps: finding.path });
    const walk = command(title, 'feasible.walkPath', path);
    return [{ ...common, title, command: walk, isPreferred: true }, suppress];
  });
}

function suppression(document: OpenDocument, source: SourceFile, finding: Finding): CodeAction {
  const { uri, project } = document;
  const title = `Suppress this ${finding.rule} finding with a comment`;
  const edit = suppressionEdit(source, finding.rule, finding.location.range.start.line);
  const select = command(title, 'feasible.selectReason', { uri, range: rangeOfReason(edit) });
  return {
    title,
    edit: { changes: { [uri]: [edit] } },
    command: project.settings.clientCommands ? select : undefined,
  };
}

function rangeOfReason({ range: { start }, newText }: TextEdit): Range {
  const character = start.character + newText.lastIndexOf(reasonPlaceholder);
  return {
    start: { line: start.line, character },
    end: { line: start.line, character: character + reasonPlaceholder.length },
  };
}

function overlap(first: Range, second: Range): boolean {
  const isBefore = (a: Position, b: Position): boolean =>
    a.line < b.line || (a.line === b.line && a.character < b.character);
  return !isBefore(first.end, second.start) && !isBefore(second.end, first.start);
}

function command<Name extends keyof ClientCommands>(
  title: string,
  name: Name,
  ...values: ClientCommands[Name]
): Command {
  return { title, command: name, arguments: values };
}
