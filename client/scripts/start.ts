/** `npm start [-- FOLDER]`: opens VS Code with the extension on the examples, or on a folder. */
import { randomBytes } from 'node:crypto';
import { statSync } from 'node:fs';
import path from 'node:path';
import { cacheFolder, startCodeServer } from './code-server';
import { findProgram, run } from './programs';
import { examplesFolder, projectRoot, vsixFile } from './project';

async function start(argument: string | undefined): Promise<void> {
  const folder =
    argument === undefined ? examplesFolder : path.resolve(process.env.INIT_CWD ?? '.', argument);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`${folder} is not a folder.`);
  }
  const file = argument === undefined ? path.join(folder, 'tour.c') : undefined;

  // The `code` in a remote window's terminal cannot load an extension from a folder.
  const desktop = findProgram('code');
  if (desktop !== undefined && !desktop.includes('remote-cli')) {
    run('code', [`--extensionDevelopmentPath=${projectRoot}`, folder, ...(file ? [file] : [])]);
    console.log(`Opened ${folder} in VS Code with Feasible loaded.`);
  } else {
    await serveInBrowser(folder, file);
  }
}

async function serveInBrowser(folder: string, file: string | undefined): Promise<void> {
  const password = randomBytes(12).toString('hex');
  const server = await startCodeServer({
    profile: path.join(cacheFolder, 'profile'),
    vsix: vsixFile,
    password,
    // In a browser VS Code saves by itself, and the examples are also the tests' input.
    settings: { 'files.autoSave': 'off', 'git.openRepositoryInParentFolders': 'never' },
    flags: folder === examplesFolder ? ['--disable-workspace-trust'] : [],
  });
  console.log(`
VS Code is running with Feasible on ${folder}

  Open:     ${server.address(folder, file)}
  Password: ${password}

Press Ctrl+C to stop it.`);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.once(signal, () => void server.stop());
  }
}

start(process.argv[2]).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
