import type { Span } from '../../preprocess/token';
import { innermostElement, valueTypeOf, type CType } from '../../semantics/c-type';
import { bitsOf } from '../../semantics/layout';
import type { ObjectSymbol } from '../../semantics/symbol';
import type { Target } from '../../semantics/target';
import { otherType, type ValueType } from '../../semantics/value-type';
import type { PointerFacts } from '../pointer-facts';
import type { Global } from '../summary';
import { operandsOf, type Place, type Shape, type Term, type Variable } from '../term';
import type { Terms } from '../terms';

/** Storage of any size and type. */
export const anyShape: Shape = {
  type: otherType,
  bits: undefined,
  volatile: false,
  aliasesAll: true,
};

/** The variables of one graph, for the objects that its source and its callees name. */
export class Variables {
  private readonly known = new Map<ObjectSymbol | string, Place>();
  private readonly addressed = new Set<Variable>();
  private readonly shapes = new Map<CType, Shape>();

  constructor(
    private readonly terms: Terms,
    private readonly target: Target,
    private readonly pointers: PointerFacts,
  ) {}

  of(symbol: ObjectSymbol, pointees?: readonly string[]): Place {
    const { name, storage, span, unplaced, key } = symbol;
    let place = this.known.get(key ?? symbol);
    if (!place) {
      const shape = this.shapeOf(symbol.type);
      const { unaddressed, unwritten } = this.pointers;
      const isConstant = innermostElement(symbol.type).constant || unwritten.has(key ?? '');
      const variable = this.terms.variable({
        name,
        storage,
        shape,
        constant: isConstant && !shape.volatile,
        unplaced,
        span,
        key,
        unaddressed: unaddressed.has(key ?? ''),
        fixedValue: shape.type.kind === 'integer' ? unwritten.get(key ?? '') : undefined,
        fixedElements: unplaced ? undefined : symbol.fixedElements,
        pointees,
      });
      if (symbol.addressTaken) this.addressed.add(variable);
      this.known.set(key ?? symbol, (place = this.terms.whole(variable)));
    }
    return place;
  }

  global(global: Global): Place {
    let place = this.known.get(global.key);
    if (!place) {
      place = this.terms.whole(this.terms.variable({ ...global, span: undefined }));
      this.known.set(global.key, place);
    }
    return place;
  }

  /** `name` is for messages, as in "`f()` is 0". */
  temporary(name: string, type: ValueType, span: Span, bits?: number): Place {
    const shape = {
      type,
      bits: bits ?? (type.bits || undefined),
      volatile: false,
      aliasesAll: false,
    };
    const storage = 'temporary';
    return this.terms.whole(
      this.terms.variable({
        name,
        storage,
        shape,
        constant: false,
        unplaced: false,
        span,
        key: undefined,
      }),
    );
  }

  shapeOf(type: CType): Shape {
    let shape = this.shapes.get(type);
    if (!shape) this.shapes.set(type, (shape = shapeOf(type, this.target)));
    return shape;
  }

  /** Whether a call might change the place. */
  isExposed({ base }: Place): boolean {
    if (base.kind !== 'variable') return true;
    return !base.constant && (base.key !== undefined || this.addressed.has(base));
  }

  /** Whether a call, or a write to `also`, might change the term's value. */
  isChangeable(term: Term, also?: Place): boolean {
    if (term.kind === 'unknown') return true;
    if (term.kind === 'read' && (this.isExposed(term.place) || term.place.base === also?.base)) {
      return true;
    }
    return operandsOf(term).some((operand) => this.isChangeable(operand, also));
  }

  /** Whether writing the place may make it name other storage, as in `a[a[0]] = 1`. */
  movesItself(place: Place): boolean {
    return place.locators.some((locator) => this.isChangeable(locator, place));
  }
}

export function shapeOf(type: CType, target: Target): Shape {
  const element = innermostElement(type);
  const isUnknown = element.kind === 'unknown';
  const isCharacter = element.kind === 'integer' && element.bits === 8 && !element.isBoolean;
  return {
    type: valueTypeOf(type),
    bits: bitsOf(type, target),
    // A type that we do not know may be volatile.
    volatile: Boolean(element.volatile || element.atomic) || isUnknown,
    aliasesAll: Boolean(element.mayAlias) || isUnknown || isCharacter || element.kind === 'void',
  };
}
