import type { ValueType } from '../semantics/value-type';
import {
  noTerms,
  type Place,
  type Shape,
  type Step,
  type Term,
  type TermData,
  type Variable,
} from './term';

/** Makes and interns the variables, places and terms of one function. */
export class Terms {
  readonly variables: Variable[] = [];
  readonly places: Place[] = [];
  /** The commonest need no key: each variable's place by its id, and each place's read by its. */
  private wholes: (Place | undefined)[] = [];
  private reads: (Term | undefined)[] = [];
  private placesByKey = new Map<string, Place>();
  private termsByKey = new Map<string, Term>();
  private termCount = 0;

  /** A copy with the same objects, to which more can be added without changing this one. */
  fork(): Terms {
    const copy = new Terms();
    for (const variable of this.variables) copy.variables.push(variable);
    for (const place of this.places) copy.places.push(place);
    copy.wholes = [...this.wholes];
    copy.reads = [...this.reads];
    copy.placesByKey = new Map(this.placesByKey);
    copy.termsByKey = new Map(this.termsByKey);
    copy.termCount = this.termCount;
    return copy;
  }

  /** A new variable on every call: the caller keeps one for each declared object. */
  variable(description: Omit<Variable, 'kind' | 'id'>): Variable {
    // Written out, so that all variables have one layout and reading them is fast.
    const variable: Variable = {
      kind: 'variable',
      id: this.variables.length,
      name: description.name,
      storage: description.storage,
      shape: description.shape,
      constant: description.constant,
      unplaced: description.unplaced,
      span: description.span,
      key: description.key,
      unaddressed: description.unaddressed,
      fixedValue: description.fixedValue,
      fixedElements: description.fixedElements,
      pointees: description.pointees,
    };
    this.variables.push(variable);
    this.wholes.push(undefined);
    return variable;
  }

  whole(variable: Variable): Place {
    return (this.wholes[variable.id] ??= this.newPlace(
      variable,
      undefined,
      undefined,
      variable.shape,
    ));
  }

  /** The place `*pointer`. */
  target(pointer: Term, shape: Shape): Place {
    return this.place(`*${pointer.id} ${shapeKey(shape)}`, pointer, undefined, undefined, shape);
  }

  /** A member or an element of `parent`. */
  part(parent: Place, step: Step, shape: Shape): Place {
    const selector =
      step.kind === 'member' ? `.${step.record} ${step.name} ${step.offset}` : `[${step.index.id}`;
    return this.place(
      `${parent.id}${selector} ${shapeKey(shape)}`,
      parent.base,
      parent,
      step,
      shape,
    );
  }

  constant(value: bigint, type: ValueType): Term {
    return this.term({ kind: 'constant', value }, type);
  }

  read(place: Place): Term {
    const { type } = place.shape;
    return (this.reads[place.id] ??= { id: this.termCount++, type, kind: 'read', place });
  }

  unknown(type: ValueType, operands: readonly Term[] = noTerms): Term {
    return { id: this.termCount++, type, kind: 'unknown', operands };
  }

  term(data: TermData, type: ValueType): Term {
    if (data.kind === 'unknown') return this.unknown(type, data.operands);
    if (data.kind === 'read' && !data.pinned && type === data.place.shape.type)
      return this.read(data.place);
    const key = `${type.id} ${termKey(data)}`;
    let term = this.termsByKey.get(key);
    if (!term) {
      term = { id: this.termCount++, type, ...data };
      this.termsByKey.set(key, term);
    }
    return term;
  }

  private place(
    key: string,
    base: Place['base'],
    parent: Place | undefined,
    step: Step | undefined,
    shape: Shape,
  ): Place {
    let place = this.placesByKey.get(key);
    if (!place) this.placesByKey.set(key, (place = this.newPlace(base, parent, step, shape)));
    return place;
  }

  private newPlace(
    base: Place['base'],
    parent: Place | undefined,
    step: Step | undefined,
    shape: Shape,
  ): Place {
    const outer = parent?.locators ?? (base.kind === 'variable' ? noTerms : [base]);
    const locators = step?.kind === 'index' ? [...outer, step.index] : outer;
    const place = { id: this.places.length, base, parent, step, shape, locators };
    this.places.push(place);
    this.reads.push(undefined);
    return place;
  }
}

function shapeKey(shape: Shape): string {
  return `${shape.type.id} ${shape.bits}${shape.volatile ? 'v' : ''}${shape.aliasesAll ? 'a' : ''}`;
}

function termKey(data: Exclude<TermData, { kind: 'unknown' }>): string {
  switch (data.kind) {
    case 'constant':
      return `c${data.value}`;
    case 'real':
      return `f${Object.is(data.value, -0) ? '-0' : data.value}`;
    case 'read':
      return `r${data.place.id} ${data.pinned?.id}`;
    case 'address':
      return `a${data.place.id}`;
    case 'function':
      return `F${data.name}`;
    case 'literal':
      return `l${data.text}`;
    case 'unary':
      return `u${data.operator}${data.operand.id}`;
    case 'binary':
    case 'compare':
      return `b${data.left.id}${data.operator}${data.right.id}`;
    case 'convert':
      return `${data.implicit ? 'i' : 'e'}${data.operand.id}`;
    case 'offset':
      return `o${data.pointer.id} ${data.index.id} ${data.stride}`;
    case 'pure':
      return `p${data.name} ${data.operands.map((operand) => operand.id).join()}`;
  }
}
