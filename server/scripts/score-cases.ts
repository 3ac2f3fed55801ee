/**
 * Scores a folder of C files whose lines are marked `// expect: uninitialized`, `clean` or
 * `reachable`. Exits with 1 if any verdict is wrong.
 */
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { factsOf } from '../src/features/facts';
import { findingsOf } from '../src/features/findings';
import { linesOf } from '../src/features/positions';
import type { TranslationUnit } from '../src/workspace/unit';
import { workspaceFor } from '../test/fixtures/open';

type Verdict = 'right' | 'false alarm' | 'miss' | 'wrong claim' | 'not analyzed';

async function main(folder: string | undefined): Promise<number> {
  if (!folder || !existsSync(folder)) {
    console.error('Usage: tsx server/scripts/score-cases.ts FOLDER');
    return 2;
  }
  const workspace = await workspaceFor({ hostHeaders: true });
  const counts = new Map<Verdict, number>();
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  for (const name of names.filter((name) => name.endsWith('.c'))) {
    for (const { line, verdict } of judge(workspace.unit(resolve(join(folder, name))))) {
      counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
      if (verdict !== 'right') console.log(`${name}:${line}: ${verdict}`);
    }
  }
  if (counts.size === 0) {
    console.error(`No line in ${folder} is marked "// expect:".`);
    return 2;
  }
  console.log([...counts].map(([verdict, count]) => `${verdict}: ${count}`).join(', '));
  return counts.size === 1 && counts.has('right') ? 0 : 1;
}

/** A verdict for each marked line, and a false alarm for each alarm on a line that is not marked. */
function judge(unit: TranslationUnit): { line: number; verdict: Verdict }[] {
  const findings = unit.functions.flatMap((fn) => findingsOf(fn));
  const reports = unit.functions.flatMap((fn) => factsOf(fn, (path) => path) ?? []);
  const alarmed = new Set(
    findings
      .filter(({ rule }) => rule === 'uninitialized' || rule === 'maybe-uninitialized')
      .map(({ location }) => location.range.start.line + 1),
  );
  const dead = reports.flatMap((report) => report.unreachable);
  const lines = linesOf(unit.file);

  function verdictAt(line: number): Verdict | undefined {
    const expected = /\/\/ expect: (\w+)/.exec(lines.text(line - 1))?.[1];
    if (!expected) return alarmed.has(line) ? 'false alarm' : undefined;
    const fn = unit.functionAt(lines.offsetAt({ line: line - 1, character: 0 }));
    if (!fn?.facts()) return 'not analyzed';
    if (expected === 'uninitialized') return alarmed.has(line) ? 'right' : 'miss';
    const isDead = dead.some((run) => run.line <= line && line <= run.endLine);
    if (expected === 'reachable' && isDead) return 'wrong claim';
    return alarmed.has(line) ? 'false alarm' : 'right';
  }

  return Array.from({ length: lines.count }, (_, index) => index + 1).flatMap((line) => {
    const verdict = verdictAt(line);
    return verdict ? [{ line, verdict }] : [];
  });
}

main(process.argv[2]).then((status) => (process.exitCode = status));
