import type { RuleName, Severity } from '../../../../shared/src/views';
import type { Analyzed } from '../analyzed';
import type { Anchor } from '../source/function-source';
import type { Step } from '../wording/steps';
import type { Text } from '../wording/text';

export interface Rule {
  readonly name: RuleName;
  /** The default. */
  readonly severity: Severity;
  /** Whether an editor fades the code instead of underlining it. */
  readonly faded?: boolean;
  /** A title, what the rule reports, and what to do about it. */
  readonly summary: string;
  readonly description: string;
  readonly help: string;
  find(analyzed: Analyzed): Alarm[];
}

/** A finding before it is given a severity and line numbers. */
export interface Alarm {
  readonly anchor: Anchor;
  readonly variable?: string;
  readonly message: Text;
  readonly steps: readonly Step[];
}
