/** What the preprocessor needs, made from the workspace's files and a file's configuration. */
import type { FileHost, PreprocessOptions, Unreadable } from '../preprocess/inputs';
import { OWN_HEADER_FOLDER } from '../preprocess/own-headers/own-headers';
import type { SourceFile } from '../preprocess/token';
import type { Configuration } from './configuration/configuration';
import type { Configurations } from './configuration/configurations';
import { type Files, isReadable } from './files/files';

export function optionsOf(configuration: Configuration): PreprocessOptions {
  const { quoteFolders, macroIncludes, forcedIncludes, trigraphs } = configuration;
  const includeFolders = [...configuration.includeFolders, ...configuration.systemFolders];
  if (configuration.builtinHeaders) includeFolders.push(OWN_HEADER_FOLDER);
  return {
    predefined: configuration.macros,
    quoteFolders,
    includeFolders,
    macroIncludes,
    forcedIncludes,
    trigraphs,
    hidesLineArguments: true,
  };
}

/** Every keystroke goes through all of a file's includes again, so the answers are kept. */
export class Hosts {
  private readonly resolved = new Map<string, Map<string, string>>();
  private readonly discovered = new Map<string, string | undefined>();
  private readonly embedded = new Map<string, Uint8Array | undefined>();

  constructor(
    private readonly files: Files,
    private readonly configurations: Configurations,
  ) {}

  hostFor(configuration: Configuration): FileHost {
    const { files } = this;
    return {
      resolve: (base, path) => {
        const known = remembered(this.resolved, base, () => new Map<string, string>());
        return remembered(known, path, () => files.resolve(base, path));
      },
      read: (path) => this.read(path),
      identity: (path) => files.identity(path),
      discover: (name, includer, usual) =>
        remembered(this.discovered, [name, includer, configuration.key].join('\0'), () =>
          this.configurations.findHeader(name, includer, configuration, usual),
        ),
      bytes: (path) => remembered(this.embedded, path, () => files.readBytes(path)),
    };
  }

  /** After a change on the disk or in the configuration. */
  forget(): void {
    this.resolved.clear();
    this.discovered.clear();
    this.embedded.clear();
  }

  private read(path: string): SourceFile | Unreadable | undefined {
    const kind = this.files.kindOf(path);
    if (kind === undefined || kind === 'folder') return undefined;
    const file = this.files.read(path);
    return isReadable(file) ? file : { problem: `Cannot read ${path}: ${file.reason}.` };
  }
}

function remembered<Value>(known: Map<string, Value>, key: string, compute: () => Value): Value {
  if (!known.has(key)) known.set(key, compute());
  return known.get(key) as Value;
}
