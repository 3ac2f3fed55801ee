import { readFileSync } from 'node:fs';
import type { DefinedFunction } from '../../src/workspace/unit';
import { Random } from '../oracle/generator/random';
import { Editor, type Setting } from './editor';
import { randomEdit } from './random-edit';

export interface Sequence extends Setting {
  /** The files to open and edit. */
  readonly paths: readonly string[];
  readonly seed: number;
  readonly edits: number;
  /** Compares only about so many functions of a file each time, besides the edited one. */
  readonly sample?: number;
}

/** Where the results after an edit were not those of a fresh start. */
export interface Difference {
  readonly edit: number;
  readonly path: string;
  readonly kept: string | undefined;
  readonly fresh: string | undefined;
  readonly texts: ReadonlyMap<string, string>;
}

/** Applies random edits, with undoing, closing and cancelled work in between. */
export async function firstDifference(sequence: Sequence): Promise<Difference | undefined> {
  const random = new Random(sequence.seed);
  const saved = new Map(sequence.paths.map((path) => [path, readFileSync(path, 'utf8')]));
  const undoable = new Map(sequence.paths.map((path) => [path, [] as string[]]));
  const editor = await Editor.start(sequence, saved);

  for (let edit = 1; edit <= sequence.edits; edit++) {
    const edited = random.pick(sequence.paths);
    const before = editor.texts.get(edited) ?? saved.get(edited);
    const history = undoable.get(edited);
    // The more edits there are to undo, the likelier that is, so the text stays near to valid C.
    const isUndone = random.chance(history.length / 6);
    if (!isUndone) history.push(before);
    const after = isUndone ? history.pop() : randomEdit(before, random);
    if (random.chance(0.05)) editor.close(edited);
    else editor.type(edited, after);

    const isWanted = sampler(editor, sequence.sample, firstChange(before, after), random);
    // A piece of text checks once and a solve once a block, so both early and late stops are drawn.
    if (random.chance(0.3))
      editor.cancelAfter(random.between(0, 2 ** random.between(3, 10)), () =>
        editor.settle(isWanted),
      );
    if (random.chance(0.15)) continue;

    editor.settle(isWanted);
    const otherFiles = sequence.otherFiles === 'background' ? 'wait' : sequence.otherFiles;
    const fresh = await Editor.start({ ...sequence, otherFiles }, editor.texts);
    for (const path of editor.texts.keys()) {
      const [ours, theirs] = [editor, fresh].map((each) => each.results(path, isWanted));
      const at = firstChange(ours, theirs);
      if (at < Math.max(ours.length, theirs.length)) {
        return { edit, path, kept: ours[at], fresh: theirs[at], texts: editor.texts };
      }
    }
  }
  return undefined;
}

/** Picks by name, so that the same functions come up again while they are still cached. */
function sampler(editor: Editor, size: number | undefined, edited: number, random: Random) {
  if (size === undefined) return undefined;
  const counts = [...editor.texts.keys()].map(
    (path) => editor.workspace.unit(path).functions.length,
  );
  const stride = Math.ceil(Math.max(1, ...counts) / size);
  const pick = random.between(0, 1) % stride;
  const hash = (name: string) => [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);
  return ({ name, start, end }: DefinedFunction) =>
    (start <= edited && edited <= end) || hash(name) % stride === pick;
}

function firstChange(first: ArrayLike<string>, second: ArrayLike<string>): number {
  let at = 0;
  while (at < first.length && first[at] === second[at]) at++;
  return at;
}
