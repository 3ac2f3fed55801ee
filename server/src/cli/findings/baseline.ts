/** A baseline lists the findings that a team has accepted for now, so that only new ones fail. */
import { maxConfigurationFileBytes } from '../../budgets';
import { checkSchema, checkVersion } from '../../workspace/files/check-schema';
import { isReadable, type Files } from '../../workspace/files/files';
import { JsonFile } from '../../workspace/files/json-file';
import { compareText, portablePath } from '../../workspace/files/paths';
import { writeFileAtomically } from '../../workspace/files/write-file';
import { reportProblems } from '../check-configuration';
import { Failure } from '../failure';
import { showPath } from '../places';
import type { QuotedFinding } from './check-function';
import { identityOf, keyOf, type FindingIdentity } from './identity';

interface Entry extends FindingIdentity {
  /** From the baseline's folder, with forward slashes. */
  readonly file: string;
}

const text = { type: 'string' };
const entrySchema = {
  type: 'object',
  required: ['file', 'function', 'rule', 'code'],
  properties: { file: text, function: text, rule: text, variable: text, code: text },
};
const schema = {
  type: 'object',
  required: ['version', 'accepted'],
  properties: { version: { enum: [1] }, accepted: { type: 'array', items: entrySchema } },
};

export class Baseline {
  /** The entries that no finding has matched yet. Equal findings have one each. */
  private readonly unmatched = new Map<string, Entry[]>();

  private constructor(
    private readonly files: Files,
    private readonly path: string,
    private readonly entries: readonly Entry[],
  ) {
    for (const entry of entries) {
      const key = keyOf(entry.file, entry);
      this.unmatched.set(key, [...(this.unmatched.get(key) ?? []), entry]);
    }
  }

  static read(files: Files, name: string): Baseline {
    const path = files.resolve(name);
    const source = files.readSaved(path, maxConfigurationFileBytes);
    if (!isReadable(source)) {
      const advice = files.kindOf(path) ? '' : '. Make one with --write-baseline.';
      throw new Failure(`cannot read the baseline ${name}: ${source.reason}${advice}`);
    }
    const json = new JsonFile(source);
    if (!checkVersion(json, 1) || !checkSchema(json, schema)) reportProblems(json.problems);
    return new Baseline(files, path, (json.value as { accepted: Entry[] }).accepted);
  }

  /** The baseline to write over. Anything else that is there is safe from a slip of the hand. */
  static toReplace(files: Files, name: string): Baseline {
    const path = files.resolve(name);
    if (files.kindOf(files.paths.dirname(path)) !== 'folder') {
      throw new Failure(`cannot write the baseline ${name}: its folder does not exist`);
    }
    const kind = files.kindOf(path);
    if (!kind || (kind === 'file' && files.sizeOf(path) === 0))
      return new Baseline(files, path, []);
    try {
      return Baseline.read(files, name);
    } catch {
      throw new Failure(`${name} is not a baseline that can be updated, so it is left as it is`);
    }
  }

  /** Whether the finding is accepted. Each entry accepts one. */
  accepts(finding: QuotedFinding): boolean {
    const entry = this.entryOf(finding);
    return this.unmatched.get(keyOf(entry.file, entry))?.pop() !== undefined;
  }

  /** How many entries for these files matched no finding. */
  countUnmatched(checked: readonly string[]): number {
    const names = this.namesOf(checked);
    return [...this.unmatched.values()].flat().filter(({ file }) => names.has(file)).length;
  }

  /** Replaces the entries of the files that were checked, and keeps those of the others. */
  write(findings: readonly QuotedFinding[], checked: readonly string[]): void {
    const names = this.namesOf([...checked, ...findings.map(({ location }) => location.file)]);
    const isKept = ({ file }: Entry): boolean =>
      !names.has(file) &&
      this.files.kindOf(this.files.resolve(this.path, '..', file)) !== undefined;
    const entries = [...this.entries.filter(isKept), ...findings.map((each) => this.entryOf(each))];
    // One sorted line each keeps diffs and merges small.
    const lines = entries.map((entry) => `\n    ${JSON.stringify(entry)}`).sort(compareText);
    try {
      writeFileAtomically(
        this.path,
        `{\n  "version": 1,\n  "accepted": [${lines.join()}\n  ]\n}\n`,
      );
    } catch (error) {
      const reason = (error as Error).message;
      throw new Failure(`cannot write the baseline ${showPath(this.path)}: ${reason}`);
    }
  }

  private entryOf(finding: QuotedFinding): Entry {
    return { file: this.nameOf(finding.location.file), ...identityOf(finding) };
  }

  private namesOf(paths: readonly string[]): Set<string> {
    return new Set(paths.map((path) => this.nameOf(path)));
  }

  /** macOS decomposes the accents in file names, and Git on other systems does not. */
  private nameOf(file: string): string {
    const { paths } = this.files;
    return portablePath(paths, paths.dirname(this.path), file).normalize('NFC');
  }
}
