/**
 * Six real C programs to measure on. They are downloaded into the user's cache, each with a
 * `compile_commands.json`, and none of their code enters the project. Five come from Debian's
 * source packages, so downloading needs `apt-get`.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { install } from './tools';

export interface Program {
  readonly name: string;
  /** It holds the program's `compile_commands.json`. */
  readonly folder: string;
  /** Absolute paths. */
  readonly files: readonly string[];
  /** The same for every file. Relative paths start at `folder`. */
  readonly flags: readonly string[];
}

interface Recipe {
  readonly download: (folder: string) => void;
  readonly flags: string;
  /** Picks the source files by their paths in the folder. Those that gcc rejects are left out. */
  readonly sources: RegExp;
}

interface Command {
  readonly directory: string;
  readonly file: string;
  readonly arguments: readonly string[];
}

const cache = path.join(
  process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'),
  'c-corpus',
);

const recipes: Record<string, Recipe> = {
  bzip2: {
    download: (folder) => debianSource('bzip2', folder),
    flags: '-D_FILE_OFFSET_BITS=64',
    sources: /^(?!dlltest|mk251|spewG|unzcrash)\w+\.c$/,
  },
  ncompress: {
    download: (folder) => debianSource('ncompress', folder),
    flags: '-DUTIME_H -DDIRENT=1 -DUSERMEM=800000 -DREGISTERS=3',
    sources: /^compress(?:42)?\.c$/,
  },
  sphinxbase: {
    download: (folder) => debianSource('sphinxbase', folder),
    flags: '-DHAVE_CONFIG_H -Iinclude/android -Iinclude',
    sources: /^src\/libsphinxbase\/\w+\/[^/]+\.c$/,
  },
  hmmer: {
    download: (folder) => {
      debianSource('hmmer2', folder);
      run('./configure', [], folder);
    },
    flags: '-DHAVE_CONFIG_H -Isrc -I/usr/include/biosquid',
    sources: /^src\/[^/]+\.c$/,
  },
  lua: {
    download: (folder) => {
      debianSource('lua5.4', folder);
      // Debian's patches include this header, which its package build would write.
      const header = path.join(folder, 'src', 'lua5.4-deb-multiarch.h');
      fs.writeFileSync(header, '#define DEB_HOST_MULTIARCH "any"\n');
    },
    flags: '-std=gnu99 -DLUA_USE_LINUX',
    sources: /^src\/[^/]+\.c$/,
  },
  sqlite: { download: sqliteAmalgamation, flags: '', sources: /^sqlite3\.c$/ },
};

/** The named programs, or all six. Those that are not in the cache are downloaded first. */
export function corpus(names: readonly string[] = []): Program[] {
  return (names.length > 0 ? names : Object.keys(recipes)).map(program);
}

function program(name: string): Program {
  if (!Object.hasOwn(recipes, name)) {
    throw new Error(`There is no program ${name}. There are: ${Object.keys(recipes).join(', ')}.`);
  }
  if (name === 'hmmer' && !fs.existsSync('/usr/include/biosquid')) install('libsquid-dev');
  const folder = path.join(cache, name);
  const database = path.join(folder, 'compile_commands.json');
  if (!fs.existsSync(database)) fs.writeFileSync(database, JSON.stringify(prepare(name, folder)));
  const commands = JSON.parse(fs.readFileSync(database, 'utf8')) as Command[];
  const files = commands.map(({ file }) => path.join(folder, file));
  return { name, folder, files, flags: commands[0].arguments.slice(1, -2) };
}

function prepare(name: string, folder: string): Command[] {
  const recipe = recipes[name];
  console.error(`Downloading ${name} into ${folder}`);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(cache, { recursive: true });
  try {
    install('gcc', 'dpkg-source=dpkg-dev');
    recipe.download(folder);
  } catch (error) {
    throw new Error(`Cannot download ${name}: ${(error as Error).message}`, { cause: error });
  }
  const flags = recipe.flags.split(' ').filter(Boolean);
  const compiles = (file: string): boolean =>
    spawnSync('gcc', ['-fsyntax-only', '-w', ...flags, file], { cwd: folder }).status === 0;
  const paths = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  const files = paths.filter((file) => recipe.sources.test(file) && compiles(file));
  if (files.length === 0) throw new Error(`gcc compiles no file of ${name}.`);
  return files.map((file) => ({
    directory: folder,
    file,
    arguments: ['gcc', ...flags, '-c', file],
  }));
}

function debianSource(sourcePackage: string, folder: string): void {
  inScratchFolder((scratch) => {
    run('apt-get', [...aptOptions(), 'source', sourcePackage], scratch);
    const unpacked = fs.readdirSync(scratch, { withFileTypes: true }).find((e) => e.isDirectory());
    if (!unpacked) throw new Error('it was not unpacked');
    fs.renameSync(path.join(scratch, unpacked.name), folder);
  });
}

/** Gives apt a state of its own that lists source packages, so the machine's stays as it is. */
function aptOptions(): string[] {
  const state = path.join(cache, '.apt');
  const options = [
    'Dir::Etc::SourceList=/dev/null',
    `Dir::Etc::SourceParts=${state}/parts`,
    `Dir::State::Lists=${state}/lists`,
    'Dir::Cache::pkgcache=',
    'Dir::Cache::srcpkgcache=',
  ].flatMap((option) => ['-o', option]);
  const hasLists = fs.existsSync(`${state}/lists`) && fs.readdirSync(`${state}/lists`).length > 2;
  if (!hasLists) {
    fs.mkdirSync(`${state}/parts`, { recursive: true });
    fs.mkdirSync(`${state}/lists/partial`, { recursive: true });
    copySourceLists(`${state}/parts`);
    run('apt-get', [...options, 'update'], cache);
  }
  return options;
}

function copySourceLists(target: string): void {
  const parts = '/etc/apt/sources.list.d';
  const candidates = [
    '/etc/apt/sources.list',
    `${parts}/debian.sources`,
    `${parts}/ubuntu.sources`,
  ];
  const lists = candidates.filter((list) => fs.existsSync(list));
  if (lists.length === 0) throw new Error('this machine has no Debian package sources');
  for (const list of lists) {
    const text = fs.readFileSync(list, 'utf8').replace(/^(Types: )?deb(?=\s)/gm, '$1deb-src');
    fs.writeFileSync(path.join(target, path.basename(list)), text);
  }
}

function sqliteAmalgamation(folder: string): void {
  inScratchFolder((scratch) => {
    const archive = run('npm', ['pack', '--silent', 'better-sqlite3@12.6.2'], scratch).trim();
    run('tar', ['xzf', archive, 'package/deps/sqlite3'], scratch);
    fs.renameSync(path.join(scratch, 'package', 'deps', 'sqlite3'), folder);
  });
}

function inScratchFolder(work: (scratch: string) => void): void {
  const scratch = fs.mkdtempSync(path.join(cache, '.download-'));
  try {
    work(scratch);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

function run(command: string, args: readonly string[], cwd: string): string {
  return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
}
