/** SARIF 2.1.0, with what GitHub's code scanning asks for. */
import { createHash } from 'node:crypto';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../../package.json';
import type { Location, PathStep, Severity } from '../../../../shared/src/views';
import type { Rule } from '../../features/rules/rule';
import { rules } from '../../features/rules/rules';
import { disk } from '../../workspace/files/file-system';
import { isWithin, portablePath } from '../../workspace/files/paths';
import type { BatchSummary } from '../batch/recorder';
import { describeIncomplete } from '../batch/notices';
import type { Shard } from '../options';
import { isOnDisk } from '../places';
import type { QuotedFinding } from './check-function';
import { identityOf, keyOf } from './identity';

const rootId = '%SRCROOT%';

const levels: Record<Severity, string> = {
  error: 'error',
  warning: 'warning',
  information: 'note',
  hint: 'note',
};

/** GitHub rejects an upload that has more. */
export const mostResultsOnGitHub = 25_000;

/** @param repository is its top folder, from which locations are given. */
export function sarifReport(
  findings: readonly QuotedFinding[],
  summary: BatchSummary,
  repository: string,
  shard: Shard | undefined,
): object {
  const writer = new SarifWriter(disk.realPath(repository));
  const driver = {
    name: 'Feasible',
    version,
    semanticVersion: version,
    rules: rules.map(sarifRule),
  };
  const run = {
    tool: { driver },
    // GitHub lets an upload replace the last one of the same category.
    ...(shard && { automationDetails: { id: `feasible/shard-${shard.index}-of-${shard.count}/` } }),
    originalUriBaseIds: { [rootId]: { uri: writer.rootUri } },
    columnKind: 'utf16CodeUnits',
    invocations: [writer.invocation(summary)],
    results: findings.map((finding) => writer.result(finding)),
  };
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [run],
  };
}

function sarifRule({ name, summary, description, help, severity }: Rule): object {
  const isNote = levels[severity] === 'note';
  return {
    id: name,
    name: name.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase()),
    shortDescription: message(summary),
    fullDescription: message(description),
    help: message(help),
    defaultConfiguration: { level: levels[severity] },
    properties: {
      tags: [isNote ? 'maintainability' : 'correctness'],
      'problem.severity': isNote ? 'recommendation' : severity,
    },
  };
}

/** Braces would be placeholders (§3.11.5), and `table[i](1)` a link (§3.11.6). */
function message(text: string): { text: string } {
  const withoutLinks = text.includes('](') ? text.replace(/[[\]]/g, '\\$&') : text;
  return { text: withoutLinks.replace(/[{}]/g, '$&$&') };
}

class SarifWriter {
  readonly rootUri: string;
  private readonly occurrences = new Map<string, number>();

  constructor(private readonly root: string) {
    this.rootUri = pathToFileURL(path.join(root, path.sep)).href;
  }

  result(finding: QuotedFinding): object {
    const steps = finding.path.map((step, index) => this.step(step, index));
    const logicalLocations = [{ name: finding.function, kind: 'function' }];
    return {
      ruleId: finding.rule,
      ruleIndex: rules.findIndex(({ name }) => name === finding.rule),
      level: levels[finding.severity],
      message: message(finding.message),
      locations: [{ ...this.location(finding.location), logicalLocations }],
      partialFingerprints: { primaryLocationLineHash: this.fingerprint(finding) },
      ...(steps.length > 0 && { codeFlows: [{ threadFlows: [{ locations: steps }] }] }),
    };
  }

  invocation({ notices, incomplete, failed }: BatchSummary): object {
    const notification = (location: Location, text: string): object => ({
      level: failed.includes(location.file) ? 'error' : 'warning',
      message: message(text),
      locations: isOnDisk(location) ? [this.location(location)] : [],
    });
    const noticed = new Set(notices.map(({ location }) => location));
    const limits = incomplete.filter(({ location }) => !noticed.has(location));
    return {
      executionSuccessful: failed.length === 0,
      workingDirectory: { uri: this.rootUri },
      toolExecutionNotifications: [
        ...notices.map((notice) => notification(notice.location, notice.message)),
        ...limits.map((limit) => notification(limit.location, describeIncomplete(limit))),
      ],
    };
  }

  private step({ location, message: text, depth, role }: PathStep, index: number): object {
    return {
      location: { ...this.location(location), message: message(text) },
      executionOrder: index + 1,
      nestingLevel: depth,
      importance: role === 'way' ? 'important' : 'essential',
    };
  }

  private location({ file, range: { start, end } }: Location): object {
    const region = {
      startLine: start.line + 1,
      startColumn: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    };
    return { physicalLocation: { artifactLocation: this.artifact(file), region } };
  }

  /** GitHub cannot show a result in a file that is named through a symbolic link. */
  private artifact(named: string): { uri: string; uriBaseId?: string } {
    const file = disk.realPath(named);
    if (!isWithin(path, this.root, file)) return { uri: pathToFileURL(file).href };
    const segments = portablePath(path, this.root, file).split('/');
    return { uri: segments.map(encodeURIComponent).join('/'), uriBaseId: rootId };
  }

  /** In GitHub's own form: a hash, and which of the findings with that hash this is. */
  private fingerprint(finding: QuotedFinding): string {
    const key = keyOf(this.artifact(finding.location.file).uri, identityOf(finding));
    const occurrence = (this.occurrences.get(key) ?? 0) + 1;
    this.occurrences.set(key, occurrence);
    return `${createHash('sha256').update(key).digest('hex').slice(0, 16)}:${occurrence}`;
  }
}
