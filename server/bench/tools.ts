/** The outside programs that measuring needs. One that is missing is installed from Debian. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const installer = fileURLToPath(
  new URL('../../client/scripts/debian-packages.mjs', import.meta.url),
);

/** The first of these programs that is installed, or else the first, from the package of its name. */
export function findTool(...names: string[]): string {
  const tool = names.find((name) => spawnSync(name, ['--version']).status === 0);
  if (!tool) install(names[0]);
  return tool ?? names[0];
}

/** Each is `PROGRAM=PACKAGE`, which is passed over if the program is there, or a package's name. */
export function install(...packages: string[]): void {
  // Standard output is for the table.
  const { status } = spawnSync(process.execPath, [installer, ...packages], {
    stdio: ['inherit', process.stderr, 'inherit'],
  });
  const names = packages.map((each) => each.replace(/.*=/, '')).join(', ');
  if (status !== 0) throw new Error(`It needs the Debian packages ${names}.`);
}
