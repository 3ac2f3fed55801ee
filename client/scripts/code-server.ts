/** code-server is VS Code served to a browser, with a real Node extension host. npm can install it. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { environmentOutsideProject, findProgram, run } from './programs';

/** VS Code 1.100.3, the last release that runs on Node 20. */
const version = '4.100.3';

export const cacheFolder = path.join(
  process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'),
  'feasible-paths',
);
const installation = path.join(
  cacheFolder,
  `code-server-${version}-node${process.versions.modules}`,
);
const packageFolder = path.join(installation, 'node_modules', 'code-server');
const vscodeFolder = path.join(packageFolder, 'lib', 'vscode');
const entry = path.join(packageFolder, 'out', 'node', 'entry.js');

export interface CodeServerOptions {
  /** The folder that holds this instance's settings and extensions. */
  readonly profile: string;
  readonly vsix: string;
  /** The user's settings, for a profile that has none yet. */
  readonly settings: object;
  /** Without one, anyone who can reach the loopback port may connect. */
  readonly password?: string;
  readonly flags?: readonly string[];
}

export interface CodeServer {
  /** The address that opens a folder or a `.code-workspace`, and a file in it. */
  address(folder: string, file?: string): string;
  stop(): Promise<void>;
}

/** Starts code-server on a free loopback port, with the extension installed. */
export async function startCodeServer(options: CodeServerOptions): Promise<CodeServer> {
  installCodeServer();
  const { profile, password } = options;
  seedSettings(path.join(profile, 'user', 'User', 'settings.json'), options.settings);
  const env = {
    ...process.env,
    EXTENSIONS_GALLERY: '{}',
    XDG_DATA_HOME: path.join(profile, 'data'),
    XDG_CONFIG_HOME: path.join(profile, 'config'),
    PASSWORD: password,
    // Each of these would override the password or the port chosen here.
    HASHED_PASSWORD: undefined,
    PORT: undefined,
  };
  const common = [
    entry,
    `--user-data-dir=${path.join(profile, 'user')}`,
    `--extensions-dir=${path.join(profile, 'extensions')}`,
  ];
  run(process.execPath, [...common, '--force', '--install-extension', options.vsix], {
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  });

  const flags = [
    '--bind-addr=127.0.0.1:0',
    `--auth=${password === undefined ? 'none' : 'password'}`,
    '--disable-telemetry',
    '--disable-update-check',
    '--disable-proxy',
    ...(options.flags ?? []),
  ];
  const child = spawn(process.execPath, [...common, ...flags], { env });
  const exited = once(child, 'exit');
  const host = await new Promise<string>((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer): void => {
      output = (output + chunk.toString()).slice(-4000);
      const listening = /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec(output);
      if (listening) resolve(listening[1]);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('exit', () => reject(new Error(`code-server did not start:\n${output}`)));
  });

  return {
    address: (folder, file) => addressOf(host, folder, file),
    async stop() {
      child.kill();
      await exited;
    },
  };
}

function seedSettings(file: string, settings: object): void {
  mkdirSync(path.dirname(file), { recursive: true });
  if (!existsSync(file)) writeFileSync(file, JSON.stringify(settings, undefined, 2));
}

function addressOf(host: string, folder: string, file: string | undefined): string {
  const kind = folder.endsWith('.code-workspace') ? 'workspace' : 'folder';
  const address = `http://${host}/?${kind}=${encodeURIComponent(folder)}`;
  if (file === undefined) return address;
  const payload = JSON.stringify([['openFile', `vscode-remote://${host}${encodeURI(file)}`]]);
  return `${address}&payload=${encodeURIComponent(payload)}`;
}

/** Installs code-server into the user's cache, unless it is there. */
export function installCodeServer(): void {
  const finished = path.join(installation, 'installed');
  if (!existsSync(finished)) {
    console.log(`Installing code-server into ${installation} (once, about two minutes)...`);
    rmSync(installation, { recursive: true, force: true });
    mkdirSync(installation, { recursive: true });
    installPackages();
    writeFileSync(finished, '');
  }
  linkRipgrep();
}

/** Its install scripts fetch binaries from outside npm, so the three needed ones are compiled. */
function installPackages(): void {
  const env = { ...environmentOutsideProject(), npm_config_build_from_source: 'true' };
  const npm = (cwd: string, ...args: string[]): void =>
    run('npm', [...args, '--loglevel=error'], { cwd, env });

  writeFileSync(path.join(installation, 'package.json'), '{ "private": true }\n');
  npm(installation, 'install', '--save-exact', '--ignore-scripts', `code-server@${version}`);
  npm(installation, 'rebuild', 'argon2');
  npm(vscodeFolder, 'install', '--omit=dev', '--ignore-scripts');
  npm(vscodeFolder, 'rebuild', '@vscode/spdlog', 'native-watchdog');
  symlinkSync('node_modules', path.join(vscodeFolder, 'node_modules.asar'), 'junction');
}

/** Quick Open and Search need ripgrep. */
function linkRipgrep(): void {
  const ripgrep = findProgram('rg');
  const link = path.join(vscodeFolder, 'node_modules', '@vscode', 'ripgrep', 'bin', 'rg');
  if (ripgrep === undefined || existsSync(link)) return;
  mkdirSync(path.dirname(link), { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(ripgrep, link);
}
