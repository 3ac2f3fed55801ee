/** Installs the packages if the lock file has changed since they were installed, or never was. */
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('../..', import.meta.url);
const changedAt = (file) => statSync(new URL(file, root), { throwIfNoEntry: false })?.mtimeMs;

const installedAt = changedAt('node_modules/.package-lock.json');
if (installedAt === undefined || installedAt < changedAt('package-lock.json')) {
  const command = installedAt === undefined ? 'npm ci' : 'npm install';
  try {
    execSync(`${command} --include=dev`, { cwd: fileURLToPath(root), stdio: 'inherit' });
  } catch {
    console.error(`"${command}" failed: its output above says why.`);
    process.exitCode = 1;
  }
}
