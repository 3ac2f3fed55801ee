import { calledSymbol } from '../../semantics/check-call';
import { withFormatExpanded } from '../../semantics/models/formats';
import { libraryModel } from '../../semantics/models/library';
import type { TypedOf } from '../../semantics/typed-expression';
import { anyField, type Constraints, escaping, type Node, outside } from './constraints';
import type { Objects } from './objects';

/** Programs do define their own `remove` or `log`, but not these, unless to do the same. */
const reserved =
  /^(__builtin_)?(mem|str|ato|.*(printf|scanf|alloca?|free|puts|gets)$|f(read|write)$)/;
const allocators = /^(__builtin_)?(malloc|calloc|realloc|alloca|aligned_alloc)$/;
const copiers = /^(__builtin_)?mem(cpy|move)$/;

/**
 * Adds the constraints of a call of the C library's functions for memory, strings and streams.
 * Returns false for any other call.
 */
export function standardCall(
  call: TypedOf<'call'>,
  passed: readonly (Node | undefined)[],
  into: Node | undefined,
  constraints: Constraints,
  objects: Objects,
): boolean {
  const name = calledSymbol(call)?.name ?? '';
  const general = reserved.test(name) ? libraryModel(name) : undefined;
  if (!general || general.otherEffects === 'any') return false;
  const at = (...lists: (readonly number[] | undefined)[]): Node[] =>
    lists.flatMap((list) => list ?? []).flatMap((number) => passed[number - 1] ?? []);
  const model = withFormatExpanded(general, call.arguments);
  const written = [model, ...(model.outcomes ?? [])].flatMap((each) => [
    each.writes,
    each.mayWrite,
  ]);

  if (into !== undefined) {
    constraints.copy(into, allocators.test(name) ? objects.allocated() : outside);
    if (call.arguments[0]?.type.kind === 'pointer') constraints.copy(into, passed[0]);
  }
  if (name.endsWith('free') || allocators.test(name)) return true;
  if (copiers.test(name)) {
    const [to = outside, from = outside] = passed;
    constraints.store('store', to, anyField, constraints.load(from, anyField));
    return true;
  }
  // What it reads may be the bytes of a pointer, and so may what it writes.
  const isZeroing = call.arguments[(model.fill ?? 0) - 1]?.kind === 'constant';
  for (const node of at(...written)) {
    constraints.store('store', node, anyField, isZeroing ? undefined : outside);
  }
  for (const node of at(model.reads, model.mayRead)) {
    constraints.copy(escaping, constraints.load(node, anyField));
  }
  for (const node of at(model.keeps, [model.stream ?? 0])) constraints.copy(escaping, node);
  return true;
}
