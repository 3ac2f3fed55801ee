import { isDeepStrictEqual } from 'node:util';
import type { FolderSettings } from '../../../../shared/src/settings';
import type { RuleSettings } from '../../../../shared/src/views';
import type {
  ConfigurationOptions,
  RootOptions,
} from '../../workspace/configuration/configuration';
import { Configurations } from '../../workspace/configuration/configurations';
import type { FileSystem } from '../../workspace/files/file-system';
import { Files } from '../../workspace/files/files';
import type { FileProblem } from '../../workspace/files/json-file';
import { isWithin } from '../../workspace/files/paths';
import { Workspace } from '../../workspace/workspace';
import type { Settings } from '../settings';
import { Uris } from './uris';

/** The workspace under the editor's settings. */
export class Project {
  readonly uris: Uris;

  private constructor(
    public settings: Settings,
    readonly files: Files,
    readonly configurations: Configurations,
    readonly workspace: Workspace,
  ) {
    this.uris = new Uris(settings.roots[0] ?? files.resolve('.'));
  }

  static async create(
    settings: Settings,
    otherFiles: 'wait' | 'background',
    checkCancelled: () => void,
    system?: FileSystem,
  ): Promise<Project> {
    const files = new Files(system);
    files.setEncoding(settings.encoding);
    const configurations = new Configurations(files, optionsOf(settings));
    const workspace = await Workspace.create(files, configurations, {
      solution: settings.solution,
      otherFiles: settings.otherFiles ? otherFiles : 'ignore',
      checkCancelled,
      onInternalError: (error, where) => console.error(`Internal error in ${where}:`, error),
    });
    return new Project(settings, files, configurations, workspace);
  }

  configure(settings: Settings): void {
    const old = this.settings;
    this.settings = settings;
    if (settings.solution !== old.solution) this.workspace.setSolution(settings.solution);
    const options = optionsOf(settings);
    if (settings.encoding === old.encoding && isDeepStrictEqual(options, optionsOf(old))) return;
    this.files.setEncoding(settings.encoding);
    this.configurations.setOptions(options);
    this.workspace.configurationChanged();
  }

  /** The editor's settings win over the project file. */
  rulesOf(path: string): RuleSettings {
    const chosen = Object.entries(this.settings.rules).filter(([, level]) => level !== 'default');
    return { ...this.configurations.projectOf(path).rules, ...Object.fromEntries(chosen) };
  }

  /** Relative to the workspace's folder, if there is just one and the file lies in it. */
  shorten(path: string): string {
    const { paths } = this.files;
    const [root, ...others] = this.settings.roots;
    const isInside = root !== undefined && others.length === 0 && isWithin(paths, root, path);
    return isInside ? paths.relative(root, path) || '.' : path;
  }

  /** The mistakes in configuration files, and apart from them those in the editor's settings. */
  problems(): { inFiles: FileProblem[]; inSettings: string[] } {
    const all = this.configurations.problems();
    const isInFile = ({ file }: FileProblem): boolean => this.files.paths.isAbsolute(file);
    const inSettings = all.filter((problem) => !isInFile(problem)).map(({ message }) => message);
    return { inFiles: all.filter(isInFile), inSettings };
  }

  isExcluded(path: string): boolean {
    return this.configurations.projectOf(path).isExcluded(path);
  }
}

function optionsOf(settings: Settings): ConfigurationOptions {
  const byRoot = Object.entries(settings.byRoot).map(([root, own]) => [root, rootOptionsOf(own)]);
  return {
    ...rootOptionsOf(settings),
    byRoot: Object.fromEntries(byRoot),
    roots: settings.roots,
    flagsOrigin: 'settings',
    configurationByFile: settings.configurationByFile,
    functions: settings.functions,
  };
}

/** An empty string is a setting's way of saying nothing. */
function rootOptionsOf({ flags, compileCommands, configuration }: FolderSettings): RootOptions {
  return {
    flags: flags.map(withoutVariables),
    compileCommands: withoutVariables(compileCommands) || undefined,
    configuration: configuration || undefined,
  };
}

/** VS Code leaves it to extensions to expand this one. Paths start at that folder anyway. */
function withoutVariables(text: string): string {
  return text.replace(/\$\{workspace(Folder|Root)\}/g, '.');
}
