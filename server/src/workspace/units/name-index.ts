import type { Token } from '../../preprocess/token';
import type { DeclaredName, FileScope } from '../../syntax/names';
import type { Declaration } from './declaration';

/** A function definition, by its place among the unit's declarations. */
export interface IndexedFunction {
  readonly place: number;
  /** The index of its name among its tokens. */
  readonly nameToken: number;
}

/**
 * Which declarations declare each name. It holds their places only, so it outlives any edit inside
 * function bodies.
 *
 * Every function sees the whole file, and not just what stands above it. For valid C that gives the
 * same meaning, and moving a function then changes nothing.
 */
export class NameIndex {
  readonly functions: IndexedFunction[] = [];
  private readonly kinds = new Map<string, 'type' | 'value'>();
  private readonly names = new Map<string, number[]>();
  private readonly tags = new Map<string, number[]>();
  readonly scope: FileScope = (name) => this.kinds.get(name);

  constructor(declarations: readonly Declaration[]) {
    declarations.forEach((declaration, place) => {
      const names = declaration.declaredNames(this.scope);
      for (const name of names) this.add(name, place);
      if (declaration.bodyStart === undefined) return;
      const declared = names.findLast(({ kind }) => kind === 'function');
      this.functions.push({ place, nameToken: declared?.token ?? likelyName(declaration) });
    });
  }

  placesOf(name: string, isTag: boolean): readonly number[] {
    return (isTag ? this.tags : this.names).get(name) ?? [];
  }

  private add({ name, kind }: DeclaredName, place: number): void {
    const table = kind === 'tag' ? this.tags : this.names;
    const places = table.get(name);
    if (!places) table.set(name, [place]);
    else if (places.at(-1) !== place) places.push(place);
    if (kind !== 'tag') this.kinds.set(name, kind === 'typedef' ? 'type' : 'value');
  }
}

/** A function whose head does not parse is still listed, so that the user hears why. */
function likelyName({ tokens, bodyStart }: Declaration): number {
  const head = tokens.slice(0, bodyStart);
  const isCalled = ({ kind, text }: Token, index: number): boolean =>
    kind === 'identifier' && !text.startsWith('__') && head[index + 1]?.text === '(';
  return Math.max(0, head.findIndex(isCalled));
}
