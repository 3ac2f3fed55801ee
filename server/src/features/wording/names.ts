import type { CalleeSite } from '../../cfg/instruction';
import type { Place, Shape, Term } from '../../cfg/term';
import type { Span } from '../../preprocess/token';
import { type FunctionSource, isInMacroCall } from '../source/function-source';
import { code, type Text, text } from './text';

/** The span's code, with the macro that hides it if there is one: "`n > 0` in `CHECK`". */
export function quote(source: FunctionSource, span: Span): Text {
  const macro = source.hidingMacro(span);
  const quoted = code(source.code(span));
  return macro ? text`${quoted} in ${code(macro)}` : quoted;
}

/** What to call a place that the source spells at `span`, unless a callee accesses it. */
export function accessName(
  source: FunctionSource,
  place: Place,
  span: Span,
  through: CalleeSite | undefined,
): string {
  const isWhole = !place.parent && place.base.kind === 'variable';
  const isHidden = through !== undefined || (isInMacroCall(source, span) && !isTyped(source, span));
  return (isWhole || isHidden ? placeName(place) : undefined) ?? source.code(span);
}

function isTyped(source: FunctionSource, span: Span): boolean {
  return source.tokens(span).every((token) => !token.fromMacroBody);
}

export function functionName(name: string): Text {
  return code(`${name}()`);
}

export function isTemporary(place: Place): boolean {
  return place.base.kind === 'variable' && place.base.storage === 'temporary';
}

/** The place in C. One that involves a temporary has no name that the user would know. */
export function placeName(place: Place): string | undefined {
  const { base, parent, step } = place;
  if (!parent || !step) {
    if (base.kind !== 'variable') return targetName(base, place.shape);
    return base.storage === 'temporary' ? undefined : base.name;
  }
  if (step.kind === 'index')
    return joined(wrapped(placeName(parent)), '[', termName(step.index), ']');
  return step.name === '' ? placeName(parent) : memberName(parent, step.name);
}

function targetName(pointer: Term, { type }: Shape): string | undefined {
  if (pointer.kind === 'address') {
    // Seen as another type, the storage does not have the variable's value.
    const isPunned = type.kind === 'integer' && type !== pointer.place.shape.type;
    return joined(isPunned ? `*(${type.name} *)&` : '', placeName(pointer.place));
  }
  if (pointer.kind !== 'offset') return joined('*', operandName(pointer));
  return joined(wrapped(operandName(pointer.pointer)), '[', termName(pointer.index), ']');
}

function memberName(record: Place, member: string): string | undefined {
  const name = placeName(record);
  if (name?.startsWith('*')) return joined(wrapped(name.slice(1)), '->', member);
  return joined(name, '.', member);
}

export function termName(term: Term): string | undefined {
  switch (term.kind) {
    case 'constant':
    case 'real':
      return String(term.value);
    case 'read':
      return placeName(term.place);
    case 'address':
      return joined('&', placeName(term.place));
    case 'function':
      return term.name;
    case 'convert':
      if (term.implicit || term.type.kind !== 'integer') return termName(term.operand);
      return joined(`(${term.type.name})`, operandName(term.operand));
    case 'unary':
      return joined(term.operator, operandName(term.operand));
    case 'binary':
    case 'compare':
      return joined(operandName(term.left), ` ${term.operator} `, operandName(term.right));
    case 'offset':
      return joined(operandName(term.pointer), ' + ', operandName(term.index));
    default:
      return undefined;
  }
}

function operandName(term: Term): string | undefined {
  if (term.kind === 'convert' && term.implicit) return operandName(term.operand);
  const isCompound = term.kind === 'binary' || term.kind === 'compare' || term.kind === 'offset';
  return isCompound ? joined('(', termName(term), ')') : termName(term);
}

/** A prefix operator binds less tightly than the `[` or `->` that is about to follow. */
function wrapped(name: string | undefined): string | undefined {
  return name !== undefined && /^[*&]/.test(name) ? `(${name})` : name;
}

function joined(...pieces: (string | undefined)[]): string | undefined {
  return pieces.includes(undefined) ? undefined : pieces.join('');
}
