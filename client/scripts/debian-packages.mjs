/** `debian-packages.mjs PROGRAM[=PACKAGE]...` installs the package of each program not on PATH. */
import { spawnSync } from 'node:child_process';

const isOnPath = (program) =>
  spawnSync('sh', ['-c', 'command -v "$1"', 'sh', program]).status === 0;

function aptGet(...args) {
  const command = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args];
  const [program, ...rest] = process.getuid?.() === 0 ? command : ['sudo', ...command];
  return spawnSync(program, rest, { stdio: ['inherit', 'ignore', 'inherit'] }).status === 0;
}

const missing = process.argv
  .slice(2)
  .map((argument) => argument.split('='))
  .filter(([program]) => !isOnPath(program))
  .map(([program, debianPackage]) => debianPackage ?? program);

if (missing.length > 0) {
  console.log(`Installing ${missing.join(', ')} with apt-get...`);
  const installed =
    isOnPath('apt-get') &&
    aptGet('update') &&
    aptGet('install', '--yes', '--no-install-recommends', ...missing);
  if (!installed) {
    console.error(`Could not install ${missing.join(', ')}. Install by hand, then try again.`);
    process.exitCode = 1;
  }
}
