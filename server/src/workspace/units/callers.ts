import type { Declaration } from './declaration';
import type { FunctionRecord } from './function-record';
import type { Version } from './live-unit';

/** Attributes that make the linker, the start-up code or the hardware call a function. */
export const calledFromOutside =
  /^_*(used|retain|constructor|destructor|section|interrupt|signal)_*$/;

/** The declarations, by their places, that name one function. */
interface Mentions {
  readonly calling: Set<number>;
  /** Those in which the name is not followed by `(`. */
  readonly other: Set<number>;
}

/** Who names the functions that a unit defines. It parses nothing, and follows edits. */
export class Callers {
  private readonly mentions = new Map<string, Mentions>();
  private readonly recordAt = new Map<number, FunctionRecord>();
  private version: Version | undefined;

  /** The functions in whose bodies the name is followed by `(`, in source order. */
  of(name: string, version: Version): FunctionRecord[] {
    const places = [...(this.mentionsOf(name, version)?.calling ?? [])].sort((a, b) => a - b);
    return places.flatMap((place) => this.recordAt.get(place) ?? []);
  }

  /** Whether a function is `static` and the unit does nothing with its name but call it. */
  isOnlyCalled(name: string, version: Version): boolean {
    const own = version.index.placesOf(name, false).map((place) => version.declarations[place]);
    const hasOutsideCaller = ({ tokens, bodyStart }: Declaration): boolean =>
      tokens.slice(0, bodyStart).some(({ text }) => calledFromOutside.test(text));
    if (!own.some((each) => each.hasSpecifier(/^static$/)) || own.some(hasOutsideCaller))
      return false;
    return this.mentionsOf(name, version)?.other.size === 0;
  }

  private mentionsOf(name: string, version: Version): Mentions | undefined {
    if (version !== this.version) this.follow(version);
    return this.mentions.get(name);
  }

  /** Versions with one index have their declarations at the same places. */
  private follow(version: Version): void {
    const before = this.version?.index === version.index ? this.version.declarations : undefined;
    if (!before) this.startOver(version);
    version.declarations.forEach((declaration, place) => {
      const old = before?.[place];
      if (old === declaration) return;
      if (old) this.forEachMention(old, (places) => places.delete(place));
      this.forEachMention(declaration, (places) => places.add(place));
    });
    this.version = version;
  }

  private startOver({ index, functions }: Version): void {
    this.mentions.clear();
    this.recordAt.clear();
    functions.forEach((record, order) => {
      this.mentions.set(record.name, { calling: new Set(), other: new Set() });
      this.recordAt.set(index.functions[order].place, record);
    });
  }

  /** A string counts too, since `alias("name")` gives the function another name. */
  private forEachMention(
    { tokens, bodyStart }: Declaration,
    visit: (places: Set<number>) => void,
  ): void {
    tokens.forEach(({ kind, text }, at) => {
      const isQuoted = kind === 'string' && bodyStart === undefined;
      if (kind !== 'identifier' && !isQuoted) return;
      const mentions = this.mentions.get(isQuoted ? text.slice(1, -1) : text);
      if (!mentions || /^(\.|->)$/.test(tokens[at - 1]?.text ?? '')) return;
      if (isQuoted || tokens[at + 1]?.text !== '(') visit(mentions.other);
      else if (at > (bodyStart ?? Infinity)) visit(mentions.calling);
    });
  }
}
