import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { startCodeServer } from '../../scripts/code-server';
import { findProgram } from '../../scripts/programs';
import { examplesFolder, vsixFile } from '../../scripts/project';
import { Workbench } from './workbench';

const userSettings = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.editor.enablePreview': false,
  'workbench.reduceMotion': 'on',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'security.workspace.trust.startupPrompt': 'never',
  'chat.commandCenter.enabled': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.quickSuggestions': { other: false },
  'editor.suggestOnTriggerCharacters': false,
  'editor.autoClosingBrackets': 'never',
};

const chromiumFlags = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--disable-gpu',
];

export interface LaunchOptions {
  /** More files for the workspace, by relative path. */
  files?: Record<string, string | Buffer>;
  /** The folder that the workspace is a copy of. */
  source?: string;
  /** Folders in it that the window has as its roots, instead of the whole. */
  roots?: string[];
  settings?: object;
  restricted?: boolean;
  viewport?: { width: number; height: number };
  deviceScaleFactor?: number;
}

/** Opens a scratch copy of a folder in a real VS Code that has the packaged extension. */
export async function launch(file: string, options: LaunchOptions = {}): Promise<Workbench> {
  const scratch = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'feasible-editor-')));
  const source = options.source ?? examplesFolder;
  const folder = path.join(scratch, path.basename(source));
  const profile = path.join(scratch, 'profile');
  cpSync(source, folder, { recursive: true });
  writeFiles(folder, { '.vscode/settings.json': '{}', ...options.files });

  const cleanUps: (() => unknown)[] = [() => rmSync(scratch, { recursive: true, maxRetries: 10 })];
  const close = async (): Promise<void> => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  };
  try {
    const flags = options.restricted ? [] : ['--disable-workspace-trust'];
    const settings = { ...userSettings, ...options.settings };
    const server = await startCodeServer({ profile, vsix: vsixFile, settings, flags });
    cleanUps.push(() => server.stop());
    const browser = await chromium.launch({ executablePath: findChromium(), args: chromiumFlags });
    cleanUps.push(() => browser.close());
    const { viewport = { width: 1300, height: 1100 }, deviceScaleFactor } = options;
    const page = await browser.newPage({ viewport, deviceScaleFactor });
    const workbench = new Workbench(page, folder, file, close);
    const opened = options.roots ? workspaceFileOf(folder, options.roots) : folder;
    await page.goto(server.address(opened, path.join(folder, file)));
    await workbench.analyzed(180_000);
    return workbench;
  } catch (error) {
    await close();
    throw error;
  }
}

function workspaceFileOf(folder: string, roots: string[]): string {
  const file = path.join(folder, 'test.code-workspace');
  writeFileSync(file, JSON.stringify({ folders: roots.map((root) => ({ path: root })) }));
  return file;
}

function writeFiles(folder: string, files: Record<string, string | Buffer>): void {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), contents);
  }
}

function findChromium(): string {
  const found = findProgram('chromium');
  if (!found) throw new Error('The editor tests need `chromium` on PATH.');
  return found;
}
