import type { RuleName, Severity } from './views';

/** What the server is told: `initializationOptions`, or the settings of `didChangeConfiguration`. */
export interface EditorSettings {
  readonly feasible?: Partial<ServerSettings>;
  /** By a workspace folder's URI. */
  readonly folders?: Readonly<Record<string, Partial<FolderSettings>>>;
  readonly files?: { readonly encoding?: string };
}

export interface InitializationOptions extends EditorSettings {
  /** Whether the client has the commands of `ClientCommands`, so that links may lead to them. */
  readonly clientCommands?: boolean;
}

/** The settings under `feasible.` that the server reads. */
export interface ServerSettings {
  readonly solution: 'mfp' | 'ppmfp' | 'fpmfp';
  readonly flags: readonly string[];
  readonly compileCommands: string;
  readonly configuration: string;
  /** The user's choices for single files, by path. */
  readonly configurationByFile: Readonly<Record<string, string>>;
  /** Function models, as in the project file. */
  readonly functions: object;
  readonly otherFiles: boolean;
  /** `default` leaves a rule to the project file. */
  readonly rules: Readonly<Partial<Record<RuleName, Severity | 'off' | 'default'>>>;
  readonly diagnostics: Surface;
  readonly hover: Surface;
  readonly codeLens: Surface;
  readonly quickFixes: Surface;
}

/** The settings that each folder of a workspace may have for itself. */
export type FolderSettings = Pick<ServerSettings, 'flags' | 'compileCommands' | 'configuration'>;

export interface Surface {
  readonly enabled: boolean;
}
