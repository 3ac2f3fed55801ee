import type {
  EditorSettings,
  FolderSettings,
  ServerSettings,
  Surface,
} from '../../../shared/src/settings';
import { ruleNames, severities } from '../../../shared/src/views';
import { solutions } from '../dataflow/analysis';

/** All that the editor has told the server, apart from documents. */
export interface Settings extends ServerSettings {
  readonly roots: readonly string[];
  /** By an entry of `roots`. */
  readonly byRoot: Readonly<Record<string, FolderSettings>>;
  readonly encoding: string | undefined;
  readonly clientCommands: boolean;
  /** Whether the editor reports changes to the files below `roots`. */
  readonly clientWatches: boolean;
}

const defaults: ServerSettings = {
  solution: 'fpmfp',
  flags: [],
  compileCommands: '',
  configuration: '',
  configurationByFile: {},
  functions: {},
  otherFiles: true,
  rules: {},
  diagnostics: { enabled: true },
  hover: { enabled: true },
  codeLens: { enabled: true },
  quickFixes: { enabled: true },
};

interface Expectation {
  readonly words: string;
  readonly isMet: (value: unknown) => boolean;
}

const text: Expectation = { words: 'a string', isMet: (value) => typeof value === 'string' };
const object: Expectation = { words: 'an object', isMet: isObject };
const surface: Expectation = {
  words: '{ "enabled": true } or { "enabled": false }',
  isMet: (value) => typeof (value as Surface).enabled === 'boolean',
};

const expectations: Record<keyof ServerSettings, Expectation> = {
  solution: oneOf(solutions),
  flags: {
    words: 'a list of strings',
    isMet: (value) => Array.isArray(value) && value.every(text.isMet),
  },
  compileCommands: text,
  configuration: text,
  configurationByFile: object,
  functions: object,
  otherFiles: oneOf([true, false]),
  rules: object,
  diagnostics: surface,
  hover: surface,
  codeLens: surface,
  quickFixes: surface,
};

const ruleName = oneOf(ruleNames);
const ruleLevel = oneOf(['default', ...severities, 'off']);

/** A setting with a wrong value keeps its default, and `complain` is told. */
export function readSettings(
  given: EditorSettings,
  complain: (message: string) => void,
): ServerSettings & Pick<Settings, 'encoding'> {
  const wellFormed = (
    from: object,
    prefix: string,
    name: string,
    expected: Expectation,
  ): [string, unknown][] => {
    const value = (from as Record<string, unknown>)[name] ?? undefined;
    if (value === undefined) return [];
    if (expected.isMet(value)) return [[name, value]];
    complain(`The setting ${prefix}${name} must be ${expected.words}. It is ignored.`);
    return [];
  };
  const chosen = Object.entries(expectations).flatMap(([name, expected]) =>
    wellFormed(given.feasible ?? {}, 'feasible.', name, expected),
  );
  const settings: ServerSettings = { ...defaults, ...Object.fromEntries(chosen) };
  const rules = ruleNames.flatMap((name) =>
    wellFormed(settings.rules, 'feasible.rules.', name, ruleLevel),
  );
  for (const name of Object.keys(settings.rules)) {
    if (!ruleName.isMet(name))
      complain(`feasible.rules.${name} is ignored: a rule is ${ruleName.words}.`);
  }
  const encoding = given.files?.encoding;
  return {
    ...settings,
    rules: Object.fromEntries(rules),
    encoding: text.isMet(encoding) ? encoding : undefined,
  };
}

function oneOf(values: readonly unknown[]): Expectation {
  return { words: `one of ${values.join(', ')}`, isMet: (value) => values.includes(value) };
}

function isObject(value: unknown): boolean {
  return typeof value === 'object' && !Array.isArray(value);
}
