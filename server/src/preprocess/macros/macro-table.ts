import { detached } from '../text/scan';
import { Macro } from './macro';

/** An identifier. There is one object for each, which holds the macro it names at present. */
export interface Name {
  readonly text: string;
  macro: Macro | undefined;
  /** The last recording that read or wrote it. */
  recording: number;
}

/** Names, each with its macro or with none. */
export interface Bindings {
  readonly names: Name[];
  readonly macros: (Macro | undefined)[];
}

/** What a stretch of text asked of the macros that it found, and what it did to them. */
export interface MacroUse {
  readonly reads: Bindings;
  readonly writes: Bindings;
}

/**
 * The macros in force. It records what each piece of a file reads and writes, so that the piece
 * can be replayed wherever those reads give the same answers.
 *
 * Other state that outlives a piece (`__COUNTER__`, `#pragma pack`) is kept as *settings*: macros
 * under names that no program can spell. They are recorded and replayed like the rest.
 */
export class MacroTable {
  private readonly names = new Map<string, Name>();
  private written: Name[] = [];
  private recording = 0;
  private use = emptyUse();

  get size(): number {
    return this.names.size;
  }

  nameOf(text: string): Name {
    return this.names.get(text) ?? this.addName(detached(text));
  }

  lookUp(name: Name): Macro | undefined {
    if (name.recording !== this.recording) {
      name.recording = this.recording;
      this.use.reads.names.push(name);
      this.use.reads.macros.push(name.macro);
    }
    return name.macro;
  }

  isDefined(text: string): boolean {
    return this.lookUp(this.nameOf(text)) !== undefined;
  }

  define(name: Name, macro: Macro | undefined): void {
    name.recording = this.recording;
    this.use.writes.names.push(name);
    this.use.writes.macros.push(macro);
    this.bind(name, macro);
  }

  setting<Value>(key: string): Value | undefined {
    const macro = this.lookUp(this.nameOf(`#${key}`));
    return macro && (JSON.parse(macro.source) as Value);
  }

  changeSetting(key: string, value: unknown): void {
    this.define(this.nameOf(`#${key}`), new Macro(JSON.stringify(value)));
  }

  /** Returns the record that is filled from now on. */
  startRecording(): MacroUse {
    this.recording++;
    this.use = emptyUse();
    return this.use;
  }

  /** Whether every recorded read would give the same answer now. */
  agreesWith({ reads: { names, macros } }: MacroUse): boolean {
    for (let index = 0; index < names.length; index++) {
      const { macro } = names[index];
      if (macro === macros[index]) continue;
      if (macro?.source !== macros[index]?.source) return false;
      macros[index] = macro;
    }
    return true;
  }

  replay({ writes: { names, macros } }: MacroUse): void {
    for (let index = 0; index < names.length; index++) this.bind(names[index], macros[index]);
  }

  /** The text after the name of each macro in force. */
  sources(): Map<string, string> {
    const sources = new Map<string, string>();
    for (const { text, macro } of this.written) {
      if (macro) sources.set(text, macro.source);
    }
    return sources;
  }

  /** Undefines everything, for the next translation unit. */
  clear(): void {
    for (const name of this.written) name.macro = undefined;
    this.written = [];
    this.startRecording();
  }

  private bind(name: Name, macro: Macro | undefined): void {
    if (!name.macro) this.written.push(name);
    name.macro = macro;
  }

  private addName(text: string): Name {
    const plain = text.includes('\\') ? decodeUniversalCharacters(text) : text;
    const name = plain === text ? { text, macro: undefined, recording: 0 } : this.nameOf(plain);
    this.names.set(text, name);
    return name;
  }
}

function emptyUse(): MacroUse {
  return { reads: { names: [], macros: [] }, writes: { names: [], macros: [] } };
}

function decodeUniversalCharacters(text: string): string {
  return text.replace(/\\u[\da-fA-F]{4}|\\U000[\da-fA-F]{5}/g, (escape) =>
    String.fromCodePoint(parseInt(escape.slice(2), 16)),
  );
}
