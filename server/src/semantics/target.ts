/** What the compiler's target decides about C. Sizes and alignments are in bits. */
export interface Target {
  readonly charSigned: boolean;
  readonly shortBits: number;
  readonly intBits: number;
  readonly longBits: number;
  readonly longLongBits: number;
  readonly pointerBits: number;
  readonly sizeBits: number;
  readonly wideCharBits: number;
  readonly wideCharSigned: boolean;
  readonly doubleBits: number;
  readonly longDoubleBits: number | undefined;
  /** Whether floating values are rounded to their type, which the x87 does not do. */
  readonly exactFloats: boolean;
  /** No scalar member is aligned more strictly than this. Undefined where we do not know. */
  readonly alignmentLimit: number | undefined;
  /** Whether bit-fields are laid out by the System V rules, the only ones that we know. */
  readonly systemVBitFields: boolean;
  /** Microsoft's compilers let no packing lower an alignment that was asked for. */
  readonly keepsRequestedAlignment: boolean;
  /** Microsoft's compilers make every enum an `int`. */
  readonly intEnums: boolean;
  /** Whether a bit-field declared as plain `int` is certain to be signed. */
  readonly signedBitFields: boolean;
  /** A decimal constant too large for `long` is then `unsigned long`, and not `long long`. */
  readonly isBeforeC99: boolean;
  /** Whether signed overflow wraps around. */
  readonly wrapv: boolean;
  readonly shortEnums: boolean;
  readonly strictAliasing: boolean;
  /** Whether an object may lie at address 0, so that an access proves nothing of its pointer. */
  readonly nullIsValid: boolean;
}

/** The compiler flags that no predefined macro reveals. */
export interface TargetFlags {
  readonly wrapv?: boolean;
  readonly shortEnums?: boolean;
  readonly strictAliasing?: boolean;
  readonly unsignedBitFields?: boolean;
  readonly unusualLayout?: boolean;
  readonly unusualFloats?: boolean;
  readonly nullIsValid?: boolean;
}

/** The replacement text of a predefined macro. */
export type MacroText = (name: string) => string | undefined;

/** Reads the target off GCC's predefined macros. With none of them it is LP64. */
export function targetOf(macro: MacroText, flags: TargetFlags = {}): Target {
  const defined = (...names: string[]): boolean => names.some((name) => macro(name) !== undefined);
  const bitsOf = (type: string): number | undefined =>
    Number(macro(`__SIZEOF_${type}__`)) * 8 || undefined;
  const windows = defined('_WIN32');
  const pointerBits = bitsOf('POINTER') ?? 64;
  const intBits = bitsOf('INT') ?? 32;
  const smallArmEnums = macro('__ARM_SIZEOF_MINIMAL_ENUM')?.trim() === '1';
  return {
    charSigned: !defined('__CHAR_UNSIGNED__', '_CHAR_UNSIGNED'),
    shortBits: bitsOf('SHORT') ?? 16,
    intBits,
    longBits: bitsOf('LONG') ?? (windows ? 32 : Math.max(32, pointerBits)),
    longLongBits: bitsOf('LONG_LONG') ?? 64,
    pointerBits,
    sizeBits: bitsOf('SIZE_T') ?? pointerBits,
    wideCharBits: bitsOf('WCHAR_T') ?? (windows ? 16 : intBits),
    wideCharSigned: !(macro('__WCHAR_TYPE__')?.includes('unsigned') ?? windows),
    doubleBits: bitsOf('DOUBLE') ?? 64,
    longDoubleBits: bitsOf('LONG_DOUBLE'),
    exactFloats:
      Number(macro('__FLT_EVAL_METHOD__') ?? 0) === 0 &&
      !defined('__i386__') &&
      !flags.unusualFloats,
    alignmentLimit: flags.unusualLayout ? undefined : alignmentLimit(defined, pointerBits),
    systemVBitFields: !windows && intBits === 32 && !flags.unusualLayout,
    keepsRequestedAlignment: defined('_MSC_VER'),
    intEnums: defined('_MSC_VER'),
    signedBitFields: !flags.unsignedBitFields,
    isBeforeC99: defined('__GNUC__') && !(parseInt(macro('__STDC_VERSION__') ?? '') >= 199901),
    wrapv: flags.wrapv ?? false,
    nullIsValid: flags.nullIsValid ?? false,
    shortEnums: (flags.shortEnums ?? false) || smallArmEnums,
    strictAliasing: (flags.strictAliasing ?? true) && !defined('_MSC_VER'),
  };
}

function alignmentLimit(
  defined: (...names: string[]) => boolean,
  pointerBits: number,
): number | undefined {
  if (defined('__s390__')) return 64;
  if (pointerBits === 64 || defined('__riscv', '__wasm__')) return 128;
  if (defined('__AVR__')) return 8;
  if (defined('__MSP430__')) return 16;
  if (defined('_WIN32', '__arm__')) return 64;
  return defined('__i386__') ? 32 : undefined;
}
