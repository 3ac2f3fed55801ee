import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { findingsOf } from '../../src/features/findings';
import { Editor, type Setting } from './editor';

/** A project in a folder of its own, which ends with its test. Files go by their names in it. */
export async function scratch(texts: Record<string, string>, otherFiles?: Setting['otherFiles']) {
  const root = realpathSync(mkdtempSync(join(os.tmpdir(), 'feasible-workspace-')));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const path = (name: string) => join(root, name);
  const write = (name: string, text: string) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  };
  for (const [name, text] of Object.entries(texts)) write(name, text);
  const editor = await Editor.start({ root, otherFiles });
  const unit = (name: string) => editor.workspace.unit(path(name));
  const seen = new WeakSet<object>();

  return {
    root,
    path,
    editor,
    unit,
    open: (...names: string[]) => names.forEach((name) => editor.type(path(name), texts[name])),
    edit(name: string, old: string, typed: string) {
      const text = editor.texts.get(path(name));
      if (!text.includes(old)) throw new Error(`${name} has no "${old}".`);
      editor.type(path(name), text.replace(old, typed));
    },
    save(name: string, text?: string) {
      if (text === undefined) rmSync(path(name));
      else write(name, text);
      editor.workspace.changedOnDisk(path(name));
    },
    rules: (name: string) =>
      unit(name).functions.flatMap((fn) => findingsOf(fn).map((f) => f.rule)),
    /** The functions that have another graph than when this was last called. */
    rebuilt(name: string) {
      const fresh = unit(name).functions.filter((fn) => !seen.has(fn.graph()));
      for (const fn of fresh) seen.add(fn.graph());
      return fresh.map((fn) => fn.name);
    },
  };
}
