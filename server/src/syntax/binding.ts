import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** The little that we use of a tree-sitter cursor. Both bindings have it. */
export interface Cursor {
  readonly nodeTypeId: number;
  readonly nodeType: string;
  gotoFirstChild(): boolean;
  gotoNextSibling(): boolean;
  gotoParent(): boolean;
  delete?(): void;
}

export interface TreeNode {
  readonly hasError: boolean;
  readonly isError: boolean;
  readonly startIndex: number;
  readonly children: readonly (TreeNode | null)[];
}

export interface Tree {
  readonly rootNode: TreeNode;
  walk(): Cursor;
  /** WebAssembly memory is not garbage collected. A native tree is, when the event loop turns. */
  delete?(): void;
}

export type BindingName = 'native' | 'webassembly';

export interface Binding {
  readonly name: BindingName;
  parse(text: string): Tree;
}

/** Loads the native binding, or WebAssembly where it is asked for or no binary loads. */
export async function loadBinding(wanted: string | undefined): Promise<Binding> {
  if (wanted === 'webassembly') return loadWebAssembly();
  try {
    return await loadNative();
  } catch {
    return loadWebAssembly();
  }
}

async function loadNative(): Promise<Binding> {
  const { default: Parser } = await import('tree-sitter');
  const { default: language } = await import('tree-sitter-c');
  const parser = new Parser();
  parser.setLanguage(language as Parameters<typeof parser.setLanguage>[0]);
  return { name: 'native', parse: (text) => parser.parse(text) };
}

async function loadWebAssembly(): Promise<Binding> {
  const { Parser, Language } = await import('web-tree-sitter');
  await Parser.init({ locateFile: () => locate('web-tree-sitter') });
  const parser = new Parser();
  parser.setLanguage(await Language.load(locate('tree-sitter-c')));
  return { name: 'webassembly', parse: (text) => parser.parse(text)! };
}

/** A package's WebAssembly file lies beside the bundle, or else in the package. */
function locate(packageName: string): string {
  const file = `${packageName}.wasm`;
  const bundled = fileURLToPath(new URL(file, import.meta.url));
  if (existsSync(bundled)) return bundled;
  return createRequire(import.meta.url).resolve(`${packageName}/${file}`);
}
