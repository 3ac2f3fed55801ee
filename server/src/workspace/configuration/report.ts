import type { TranslationUnit } from '../unit';
import type { Configuration, Flag, Origin } from './configuration';
import type { Configurations } from './configurations';
import { makeFlag, takesPath } from './flags';

/** How a file is compiled and why, with its paths as the user should see them. */
export interface FlagsReport {
  readonly file: string;
  readonly configuration: string;
  readonly otherConfigurations: readonly string[];
  readonly includer?: string;
  readonly projectFile?: string;
  readonly target: string;
  /** Absent when the built-in headers stand in. */
  readonly compiler?: string;
  readonly flags: readonly { readonly flag: string; readonly origin: string }[];
  readonly headerFolders: readonly string[];
  readonly builtinHeaders: boolean;
  readonly guessedHeaders: readonly { readonly header: string; readonly file: string }[];
  readonly missingHeaders: readonly { readonly header: string; readonly includedBy: string }[];
  readonly notices: readonly string[];
}

type ShowPath = (absolute: string) => string;

export function flagsReportOf(
  { file, configuration, notices }: TranslationUnit,
  configurations: Configurations,
  show: ShowPath,
): FlagsReport {
  const { name, includer, compiler, target, builtinHeaders } = configuration;
  const names = configurations.allOf(file.path).map((each) => each.name);
  const projectFile = configurations.projectOf(file.path).file;
  const guessed = [...configurations.guessedHeaders(configuration)];
  return {
    file: show(file.path),
    configuration: name,
    otherConfigurations: names.filter((other) => other !== name),
    includer: includer && show(includer),
    projectFile: projectFile && show(projectFile),
    target,
    compiler,
    flags: configuration.flags.map((flag) => ({
      flag: showFlag(flag, show),
      origin: describeOrigin(flag.origin, show),
    })),
    headerFolders: headerFolders(configuration).map(show),
    builtinHeaders,
    guessedHeaders: guessed.map(([header, path]) => ({ header, file: show(path) })),
    missingHeaders: notices.flatMap(({ header, file: from }) =>
      header === undefined ? [] : [{ header, includedBy: show(from.path) }],
    ),
    notices: configuration.notices,
  };
}

/** The report as plain text. */
export function formatFlagsReport(report: FlagsReport): string {
  const { otherConfigurations: others, includer, projectFile, missingHeaders } = report;
  const remedy = 'Add their folders with -I, or use a compile_commands.json.';
  const missing = missingHeaders.map((each) => [each.header, `included by ${each.includedBy}`]);
  const sections = [
    section(report.file, [
      ['target', report.target],
      ['compiler', report.compiler ?? 'none on PATH for this target'],
      ...(includer ? [['read as part of', includer]] : []),
      ...(projectFile ? [['project file', projectFile]] : []),
      ...(others.length > 0 ? [['configuration', report.configuration]] : []),
      ...others.map((name, index) => [index === 0 ? 'others' : '', name]),
    ]),
    section(
      'Flags',
      report.flags.map(({ flag, origin }) => [flag, origin]),
    ) || 'Flags\n  none that matter to the analysis\n',
    section('Header folders, in search order', [
      ...report.headerFolders.map((folder) => [folder]),
      ...(report.builtinHeaders ? [["Feasible's own standard headers"]] : []),
    ]),
    section(
      'Headers found by searching the workspace',
      report.guessedHeaders.map(({ header, file }) => [header, file]),
    ),
    missing.length > 0 ? `${section('Missing headers', missing)}  ${remedy}\n` : '',
    section(
      'Notices',
      report.notices.map((notice) => [notice]),
    ),
  ];
  return sections.filter(Boolean).join('\n');
}

function showFlag({ name, value, text, origin }: Flag, show: ShowPath): string {
  return takesPath(name) ? makeFlag(name, show(value), origin).text : text;
}

function headerFolders(configuration: Configuration): string[] {
  const { quoteFolders, includeFolders, systemFolders } = configuration;
  return [...quoteFolders, ...includeFolders, ...systemFolders];
}

function describeOrigin({ kind, file, line, borrowedFrom }: Origin, show: ShowPath): string {
  if (kind === 'settings') return 'the setting feasible.flags';
  if (!file) return 'the command line';
  const place = line ? `${show(file)}:${line}` : show(file);
  return borrowedFrom ? `${place}, borrowed from ${show(borrowedFrom)}` : place;
}

const widestAligned = 48;

function section(title: string, rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return '';
  const width = rows.reduce((widest, [left]) => Math.max(widest, left.length), 0);
  const lines = rows.map(([left, right = '']) =>
    `  ${left.padEnd(Math.min(width, widestAligned))}  ${right}`.trimEnd(),
  );
  return `${title}\n${lines.join('\n')}\n`;
}
