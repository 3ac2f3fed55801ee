import { posix } from 'node:path';
import type { FileHost, PreprocessOptions } from '../../src/preprocess/inputs';
import { Preprocessor } from '../../src/preprocess/preprocessor';
import type { SourceFile } from '../../src/preprocess/token';

export const noOptions: PreprocessOptions = {
  predefined: '',
  quoteFolders: [],
  includeFolders: [],
  macroIncludes: [],
  forcedIncludes: [],
};

/** Files in memory, with one preprocessor that lives through their changes. */
export class Project {
  private readonly files = new Map<string, SourceFile>();
  private readonly preprocessor = new Preprocessor();
  private readonly host: FileHost = {
    resolve: (base, path) => posix.resolve(base, path),
    read: (path) => (path === '/dev/zero' ? { problem: 'It is a device.' } : this.files.get(path)),
    identity: (path) => path.replace('/link/', '/'),
    discover: () => undefined,
    bytes: (path) => (this.files.has(path) ? Buffer.from(this.files.get(path)!.text) : undefined),
  };

  constructor(texts: Record<string, string> = {}) {
    for (const [name, text] of Object.entries(texts)) this.write(name, text);
  }

  write(name: string, text: string) {
    this.files.set(`/${name}`, { path: `/${name}`, text });
  }

  run(name = 'main.c', options: Partial<PreprocessOptions> = {}, checkCancelled?: () => void) {
    const file = this.files.get(`/${name}`)!;
    const all = { ...noOptions, ...options };
    const result = this.preprocessor.run(file, all, this.host, checkCancelled);
    const tokens = result.runs.flatMap((run) => run.tokens);
    const text = tokens.map((token) => token.text).join(' ');
    return { ...result, tokens, text, messages: result.notices.map(({ message }) => message) };
  }
}

export function preprocess(text: string, options?: Partial<PreprocessOptions>) {
  return new Project({ 'main.c': text }).run('main.c', options);
}
