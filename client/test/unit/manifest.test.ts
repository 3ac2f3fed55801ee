import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { contributes } from '../../../package.json';
import { rules } from '../../../server/src/features/rules/rules';
import { readSettings } from '../../../server/src/lsp/settings';
import { projectRoot } from '../../scripts/project';

const settings = Object.assign(
  {},
  ...contributes.configuration.map(({ properties }) => properties),
);

test('each rule has a setting that names its default severity', () => {
  const described = Object.keys(settings)
    .filter((name) => name.startsWith('feasible.rules.'))
    .map((name) => [name, /\*\*(\w+)\*\*/.exec(settings[name].markdownDescription)[1]]);
  expect(described).toEqual(
    rules.map(({ name, severity }) => [`feasible.rules.${name}`, severity]),
  );
});

test('VS Code and an editor without settings get the same defaults', () => {
  const server = readSettings({}, () => {});
  for (const name of [
    'solution',
    'flags',
    'compileCommands',
    'configuration',
    'functions',
    'otherFiles',
  ]) {
    expect(settings[`feasible.${name}`].default).toEqual(server[name]);
  }
  for (const name of ['diagnostics', 'hover', 'codeLens', 'quickFixes']) {
    expect(settings[`feasible.${name}.enabled`].default).toBe(server[name].enabled);
  }
});

test('each command in the manifest is registered', () => {
  const extension = readFileSync(path.join(projectRoot, 'client/src/extension.ts'), 'utf8');
  const mentioned = JSON.stringify(contributes).matchAll(
    /(?:"command":"|[cC]ommand:)feasible\.(\w+)/g,
  );
  const names = [...new Set([...mentioned].map(([, name]) => name))];
  expect(names).toContain('highlightMips');
  expect(names.filter((name) => !extension.includes(` ${name}: (`))).toEqual([]);
});

test('the manual names each setting', () => {
  const docs = path.join(projectRoot, 'docs');
  const manual = readdirSync(docs)
    .filter((name) => name.endsWith('.md'))
    .map((name) => readFileSync(path.join(docs, name), 'utf8'))
    .join();
  const names = Object.keys(settings).filter((name) => !name.startsWith('feasible.rules.'));
  expect(names.filter((name) => !manual.includes(name))).toEqual([]);
});
