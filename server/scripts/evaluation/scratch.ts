import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export function inScratchFolder<Result>(work: (scratch: string) => Result): Result {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'feasible-evaluation-'));
  try {
    return work(scratch);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
