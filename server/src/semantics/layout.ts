/** Sizes, alignments and offsets, in bits. Each is undefined unless it is certain. */
import { type CType, innermostElement } from './c-type';
import type { Member, RecordLayout } from './record-type';
import type { Target } from './target';

export interface Field {
  readonly name: string;
  readonly type: CType;
  /** For a bit-field; `NaN` if its width is not known. */
  readonly width: number | undefined;
  readonly packed: boolean;
  /** From an `aligned` attribute: 0 without one, and `NaN` if it is not known. */
  readonly alignment: number;
}

export interface RecordOptions {
  readonly isUnion: boolean;
  /** As for a field. */
  readonly alignment: number;
  /** The limit that `#pragma pack` puts on alignments. */
  readonly packing: number | undefined;
}

/** Inside this file `NaN` stands for an unknown number, as it spreads through arithmetic. */
export function layOut(
  fields: readonly Field[],
  options: RecordOptions,
  target: Target,
): RecordLayout {
  const members: Member[] = [];
  let end = 0;
  let alignment = Math.max(8, options.alignment);
  for (const field of fields) {
    const next = options.isUnion ? 0 : end;
    const fieldAlignment = alignmentOfField(field, options, target);
    const isBitField = field.width !== undefined;
    const offset = isBitField
      ? offsetOfBitField(field, next, options, target)
      : roundUp(next, fieldAlignment);
    end = Math.max(end, offset + (field.width ?? bitsOfField(field.type, target)));
    if (field.name || !isBitField) {
      members.push({ name: field.name, type: field.type, offset: known(offset) });
    }
    if (isBitField && Number.isNaN(offset)) alignment = NaN;
    alignment = Math.max(alignment, field.name || !isBitField ? fieldAlignment : 0);
  }
  // Targets disagree on whether an unnamed bit-field aligns the whole record.
  const padding = fields.filter((field) => !field.name && field.width !== undefined);
  if (padding.some((field) => !(alignmentOfField(field, options, target) <= alignment))) {
    alignment = NaN;
  }
  return { members, bits: known(roundUp(end, alignment)), alignment: known(alignment) };
}

export function bitsOf(type: CType, target: Target): number | undefined {
  switch (type.kind) {
    case 'integer':
    case 'float':
      return type.bits;
    case 'pointer':
      return target.pointerBits;
    case 'array':
      return known((type.length ?? NaN) * (bitsOf(type.element, target) ?? NaN));
    case 'record':
      return type.atomic ? undefined : type.record.layout?.bits;
    default:
      return undefined;
  }
}

/** As `sizeof` and pointer arithmetic count, where GNU C gives `void` one byte. */
export function bytesOf(type: CType, target: Target): number | undefined {
  return type.kind === 'void' ? 1 : known((bitsOf(type, target) ?? NaN) / 8);
}

export function alignmentOf(type: CType, target: Target): number | undefined {
  if (type.realigned) return undefined;
  if (type.kind === 'array') return alignmentOf(type.element, target);
  if (type.kind === 'record') return type.atomic ? undefined : type.record.layout?.alignment;
  const bits = bitsOf(type.kind === 'integer' ? (type.declared ?? type) : type, target);
  if (bits === undefined || bits === 8) return bits;
  const limit = target.alignmentLimit;
  if (limit === undefined || (type.atomic && bits > limit)) return undefined;
  return Math.min(bits & -bits, limit);
}

function alignmentOfField(field: Field, options: RecordOptions, target: Target): number {
  const natural = field.packed ? 8 : (alignmentOf(field.type, target) ?? NaN);
  const alignment = Math.min(Math.max(natural, field.alignment), options.packing ?? Infinity);
  if (!target.keepsRequestedAlignment) return alignment;
  const isRecord = innermostElement(field.type).kind === 'record';
  const inner = isRecord ? (alignmentOf(field.type, target) ?? NaN) : 0;
  return alignment >= Math.max(inner, field.alignment) ? alignment : NaN;
}

function offsetOfBitField(
  field: Field,
  next: number,
  options: RecordOptions,
  target: Target,
): number {
  const { type, width = NaN } = field;
  const plain = target.systemVBitFields && !options.packing && field.alignment === 0;
  if (!plain || type.kind !== 'integer') return NaN;
  const alignment = alignmentOf(type, target) ?? NaN;
  if (width === 0) return roundUp(next, alignment);
  const fits = (next % alignment) + width <= ((type.declared ?? type).bits ?? NaN);
  return field.packed || fits ? next : roundUp(next, alignment);
}

function bitsOfField(type: CType, target: Target): number {
  return type.kind === 'array' && type.open ? 0 : (bitsOf(type, target) ?? NaN);
}

function roundUp(bits: number, alignment: number): number {
  return bits === 0 ? 0 : Math.ceil(bits / alignment) * alignment;
}

function known(value: number): number | undefined {
  return Number.isSafeInteger(value) ? value : undefined;
}
