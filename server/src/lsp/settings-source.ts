import { isDeepStrictEqual } from 'node:util';
import {
  DidChangeConfigurationNotification,
  MessageType,
  type Connection,
  type InitializeParams,
} from 'vscode-languageserver';
import type {
  EditorSettings,
  FolderSettings,
  InitializationOptions,
} from '../../../shared/src/settings';
import { pathOfUri } from '../workspace/files/paths';
import { readSettings, type Settings } from './settings';
import { showMessage } from './show-message';

/** Gathers settings in whichever way the editor gives them: at the start, pushed, or when asked. */
export class SettingsSource {
  current: Settings;
  private readonly options: InitializationOptions;
  private given: EditorSettings;
  private rootUris: string[];
  private complaints = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly client: InitializeParams,
    private readonly changed: (settings: Settings) => void,
  ) {
    this.options = client.initializationOptions ?? {};
    this.given = this.options;
    const folders = client.workspaceFolders?.map(({ uri }) => uri) ?? [];
    this.rootUris = folders.length === 0 && client.rootUri ? [client.rootUri] : folders;
    this.current = this.read();
    connection.onDidChangeConfiguration(({ settings }) => {
      if (settings?.feasible) this.update(settings);
      else this.pull();
    });
  }

  /** Only for a client that has finished initializing. */
  follow(): void {
    const { connection } = this;
    const { workspace } = this.client.capabilities;
    if (workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = this.rootUris.filter((root) => !removed.some(({ uri }) => uri === root));
        this.rootUris = [...kept, ...added.map(({ uri }) => uri)];
        this.update(this.given);
      });
    }
    if (this.options.feasible) return;
    if (workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.client.register(DidChangeConfigurationNotification.type).catch(this.warn);
    }
    this.pull();
  }

  private pull(): void {
    if (!this.client.capabilities.workspace?.configuration) return;
    this.connection.workspace
      .getConfiguration([{ section: 'feasible' }, { section: 'files' }])
      .then(([feasible, files]) =>
        this.update({ feasible: feasible ?? this.options.feasible, files }),
      )
      .catch(this.warn);
  }

  private update(given: EditorSettings): void {
    this.given = given;
    const settings = this.read();
    if (isDeepStrictEqual(settings, this.current)) return;
    this.current = settings;
    this.changed(settings);
  }

  private read(): Settings {
    const complaints = new Set<string>();
    const complain = (complaint: string): void => void complaints.add(complaint);
    const settings = readSettings(this.given, complain);
    const byRoot: Record<string, FolderSettings> = {};
    for (const [uri, own] of Object.entries(this.given.folders ?? {})) {
      const feasible = { ...this.given.feasible, ...own };
      const { flags, compileCommands, configuration } = readSettings({ feasible }, complain);
      byRoot[pathOfUri(uri) ?? uri] = { flags, compileCommands, configuration };
    }
    for (const message of complaints) {
      if (!this.complaints.has(message)) showMessage(this.connection, MessageType.Warning, message);
    }
    this.complaints = complaints;
    const { workspace } = this.client.capabilities;
    return {
      ...settings,
      byRoot,
      roots: this.rootUris.flatMap((uri) => pathOfUri(uri) ?? []),
      clientCommands: this.options.clientCommands === true,
      clientWatches: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    };
  }

  private readonly warn = (error: Error): void => {
    this.connection.console.warn(`Cannot get the editor's settings: ${error.message}`);
  };
}
