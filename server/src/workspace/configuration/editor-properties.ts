import { homedir } from 'node:os';
import type { JSONPath } from 'jsonc-parser';
import type { SourceFile } from '../../preprocess/token';
import { isRecord, isStringList, JsonFile, type FileProblem } from '../files/json-file';
import {
  flagsOfCommand,
  locateFrom,
  splitJoinedFlags,
  type Candidate,
  type Reader,
} from './command';
import type { Origin } from './configuration';
import { driverOf } from './driver';
import { wordsFrom, type Word } from './flags';
import { splitWindowsCommand } from './split-command';

/** One of the named configurations of Microsoft's C/C++ extension. */
export interface EditorConfiguration extends Candidate {
  /** Compilation databases, which win for the files that they list. */
  readonly databases: readonly string[];
}

export interface EditorProperties {
  /** This platform's first. */
  readonly configurations: readonly EditorConfiguration[];
  readonly problems: readonly FileProblem[];
}

const platformNames: Record<string, string> = { linux: 'Linux', darwin: 'Mac', win32: 'Win32' };

/**
 * Reads a `.vscode/c_cpp_properties.json`.
 * @param settings are those of `.vscode/settings.json`, where `${default}` is defined.
 */
export function readEditorProperties(
  source: SourceFile,
  settings: Record<string, unknown>,
  reader: Reader,
): EditorProperties {
  const json = new JsonFile(source);
  const { problems, value } = json;
  if (value === undefined) return { configurations: [], problems };
  if (!isRecord(value) || !Array.isArray(value.configurations)) {
    json.report([], 'the file needs a list of "configurations"');
    return { configurations: [], problems };
  }
  const variables = isRecord(value.env) ? value.env : {};
  const configurations = value.configurations.flatMap((written: unknown, index) => {
    const path = ['configurations', index];
    if (!isRecord(written)) {
      json.report(path, 'each configuration must be an object in { }');
      return [];
    }
    const fields = new Fields({ json, path, written, variables, settings, reader });
    return [configurationOf(fields, reader, `configuration ${index + 1}`)];
  });
  const rank = ({ name }: Candidate): number => Number(name !== platformNames[process.platform]);
  return { configurations: configurations.sort((a, b) => rank(a) - rank(b)), problems };
}

/** Whether the settings say how files are compiled, which they may do with no properties file. */
export function hasEditorDefaults(settings: Record<string, unknown>): boolean {
  const fields = ['includePath', 'defines', 'forcedInclude', 'compileCommands'];
  return fields.some((field) => asList(settings[`C_Cpp.default.${field}`])?.some(Boolean));
}

function configurationOf(fields: Fields, reader: Reader, unnamed: string): EditorConfiguration {
  const locate = locateFrom(reader.files, fields.workspaceFolder);
  const compiler = fields.words('compilerPath', splitCompilerPath);
  const program = compiler.at(0);
  const includePath = fields.values('includePath');
  const withoutStars = (folder: string): string => folder.replace(/[\\/]?\*\*?[\\/]?$/, '') || '.';
  const words = [
    ...(driverOf(program?.text ?? '', []).target
      ? []
      : fields.words('intelliSenseMode', targetFlags)),
    ...compiler.slice(1),
    ...fields.words('compilerArgs', splitJoinedFlags),
    ...fields.words('cStandard', (standard) => [`-std=${standard}`]),
    ...fields.words('includePath', (folder) => [`-I${withoutStars(folder)}`]),
    ...fields.words('defines', (definition) => [`-D${definition}`]),
    ...fields.words('forcedInclude', (file) => [`--include=${file}`]),
  ];
  const command = { program, arguments: words, locate };
  const recursive = includePath.filter((folder) => /\*\*[\\/]?$/.test(folder));
  return {
    name: fields.values('name')[0] ?? unnamed,
    flags: flagsOfCommand(command, reader),
    // As `-I` folders they could be thousands, and a `win32/time.h` would hide the system's.
    searchedTrees: (includePath.length > 0 ? recursive.map(withoutStars) : ['.']).map(locate),
    databases: fields.values('compileCommands').map(locate),
  };
}

/** A path, with spaces perhaps, and then any flags: `C:/my tools/gcc.exe -m32`. */
function splitCompilerPath(text: string): string[] {
  const [, program, rest] = /^"?(.*?)"?((?:\s+-\S.*)?)$/s.exec(text) ?? [];
  return [program, ...splitWindowsCommand(rest)];
}

/** From a mode such as `windows-msvc-x64` or `gcc-arm`. */
function targetFlags(mode: string): string[] {
  const [, system, compiler, processor] = /^(?:(\w+)-)?(msvc|gcc|clang)-(\w+)$/.exec(mode) ?? [];
  if (!compiler) return [];
  if (compiler === 'msvc') return [`--target=${processor}-pc-windows-msvc`];
  const named = system ?? process.platform;
  return [`--target=${processor}-${named.startsWith('win') ? 'mingw' : named}`];
}

interface FieldSource {
  readonly json: JsonFile;
  readonly path: JSONPath;
  readonly written: Record<string, unknown>;
  readonly variables: Record<string, unknown>;
  readonly settings: Record<string, unknown>;
  readonly reader: Reader;
}

/** The fields of one configuration, each as a list of strings with its variables filled in. */
class Fields {
  readonly workspaceFolder: string;
  private readonly known = new Map<string, string[]>();

  constructor(private readonly source: FieldSource) {
    const { paths } = source.reader.files;
    this.workspaceFolder = paths.dirname(paths.dirname(source.json.source.path));
  }

  values(name: string): string[] {
    let values = this.known.get(name);
    if (!values) {
      values = this.written(name).flatMap((item) => this.expand(item, name));
      this.known.set(name, values);
    }
    return values;
  }

  words(name: string, toArguments: (value: string) => string[]): Word[] {
    return wordsFrom(this.values(name).flatMap(toArguments), this.originOf(name));
  }

  private originOf(name: string): Origin {
    const { json, path, written } = this.source;
    const line = json.lineOf(name in written ? [...path, name] : path);
    return { kind: 'file', file: json.source.path, line };
  }

  private written(name: string): string[] {
    const { json, path, written } = this.source;
    const list = asList(written[name] ?? '${default}');
    if (!list) json.report([...path, name], `"${name}" must be a string or a list of strings`);
    return list ?? [];
  }

  /** A variable that is a list stands for its items when it is the whole of an item. */
  private expand(item: string, field: string): string[] {
    const whole = /^\$\{(?:env[:.])?(\w+)\}$/.exec(item.trim())?.[1];
    const { settings, variables } = this.source;
    if (whole === 'default') return this.fillAll(asList(settings[`C_Cpp.default.${field}`]), field);
    return this.fillAll((whole && asList(variables[whole])) || [item], field);
  }

  private fillAll(items: readonly string[] | undefined, field: string): string[] {
    // Twice, because a variable's value often uses `${workspaceFolder}`.
    const filled = (items ?? []).map((item) => this.fill(this.fill(item)).trim());
    return filled.filter((item) => {
      const unknown = /\$\{[^}]*\}/.exec(item)?.[0];
      const message = `${unknown} is not defined, so ${JSON.stringify(item)} is ignored`;
      if (unknown) this.source.reader.warn(this.originOf(field), message);
      return item !== '' && !unknown;
    });
  }

  private fill(text: string): string {
    const filled = text.replace(
      /\$\{(?:env[:.])?([^}]*)\}/g,
      (all, name) => this.variable(name) ?? all,
    );
    return filled.replace(/^~(?=[\\/])/, () => homedir());
  }

  private variable(name: string): string | undefined {
    const { paths } = this.source.reader.files;
    if (name === 'workspaceFolder' || name === 'workspaceRoot') return this.workspaceFolder;
    if (name === 'workspaceFolderBasename') return paths.basename(this.workspaceFolder);
    if (name === 'userHome') return homedir();
    if (name === 'pathSeparator') return paths.sep;
    const own = this.source.variables[name];
    return typeof own === 'string' ? own : process.env[name];
  }
}

function asList(value: unknown): string[] | undefined {
  if (typeof value === 'string') return [value];
  return isStringList(value) ? value : undefined;
}
