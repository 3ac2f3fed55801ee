import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** The other tools take minutes, and say the same every time. Our own findings are never cached. */
export const cacheFolder = path.join(os.homedir(), '.cache', 'feasible-evaluation');

/** `inputs` must hold all that the result depends on. */
export function cached<Result>(inputs: readonly unknown[], compute: () => Result): Result {
  const file = path.join(cacheFolder, `${digest(inputs)}.json`);
  if (fs.existsSync(file)) return JSON.parse(fs.readFileSync(file, 'utf8')) as Result;
  const result = compute();
  fs.mkdirSync(cacheFolder, { recursive: true });
  fs.writeFileSync(`${file}.${process.pid}`, JSON.stringify(result));
  fs.renameSync(`${file}.${process.pid}`, file);
  return result;
}

export function digest(inputs: readonly unknown[]): string {
  return createHash('sha256').update(JSON.stringify(inputs)).digest('hex').slice(0, 32);
}
