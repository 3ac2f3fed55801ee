/** `npm run test:install`: installs the command outside the checkout, in both ways, and runs it. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { environmentOutsideProject, run } from './programs';
import { examplesFolder, projectRoot } from './project';

const env = environmentOutsideProject();

function npm(cwd: string, ...args: string[]): void {
  run('npm', [...args, '--loglevel=error'], { cwd, env, stdio: ['ignore', 'ignore', 'inherit'] });
}

function tarballIn(scratch: string): string {
  npm(projectRoot, 'pack', '--pack-destination', scratch);
  return path.join(scratch, readdirSync(scratch)[0]);
}

/** A repository of the files as they are now, whatever has been committed. */
function gitUrlIn(scratch: string): string {
  const cwd = path.join(scratch, 'repository');
  const filter = (file: string): boolean => !['.git', 'node_modules'].includes(path.basename(file));
  cpSync(projectRoot, cwd, { recursive: true, filter });
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgSign=false'];
  const git = (...args: string[]): void =>
    run('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd });
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '--message=All');
  return `git+${pathToFileURL(cwd).href}`;
}

function checkInstallation(name: string, sourceIn: (scratch: string) => string): void {
  const scratch = mkdtempSync(path.join(os.tmpdir(), 'feasible-install-'));
  try {
    const source = sourceIn(scratch);
    const project = path.join(scratch, 'project');
    mkdirSync(project);
    writeFileSync(path.join(project, 'package.json'), '{ "private": true }\n');
    cpSync(examplesFolder, path.join(project, 'src'), { recursive: true });
    npm(project, 'install', '--prefer-offline', '--no-audit', source);

    // `--no` keeps npx from fetching some other package of that name.
    const { status, stdout, stderr } = spawnSync('npx --no feasible check src', {
      cwd: project,
      env,
      shell: true,
      encoding: 'utf8',
    });
    assert.equal(status, 1, `The examples have warnings, so the status must be 1.\n${stderr}`);
    assert.match(stdout, /tour\.c:\d+:\d+: warning: .*\[maybe-uninitialized\]/);
    console.log(`Installed from ${name}, \`npx feasible check\` finds the examples' bugs.`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

checkInstallation('the tarball', tarballIn);
checkInstallation('a git URL', gitUrlIn);
