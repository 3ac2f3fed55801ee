import type { Graph } from '../../cfg/graph';
import { placesReadBy } from '../../cfg/reads';
import type { Subject } from '../../cfg/summary';
import type { Place, Term, Variable } from '../../cfg/term';
import { isDiscrete } from '../../semantics/value-type';
import type { Origins } from './origins';
import type { SharedPlace, SharedPlaces } from './shared-places';

/** Something that a function tests, and of which its callers may know the value. */
export interface Condition {
  readonly place: Place;
  readonly subject: Subject;
  readonly shared: SharedPlace | undefined;
}

/** What the way through a function depends on. */
export class Conditions {
  readonly all: Condition[] = [];
  /**
   * Whether some test, such as `a < b`, depends on the callers in a way that no requirement can
   * state. A caller may then know more than the outcomes say.
   */
  areIncomplete = false;
  private readonly seen = new Set<Place>();
  private readonly external = new Map<Variable, boolean>();

  constructor(
    private readonly graph: Graph,
    private readonly origins: Origins,
    private readonly shared: SharedPlaces,
  ) {
    for (const { guards } of graph.edges) {
      for (const { term } of guards) {
        const places = placesReadBy(term);
        places.forEach((place) => this.note(place));
        this.areIncomplete ||= !this.isStated(term) && !this.isExternal(term);
      }
    }
    for (const value of graph.result ? origins.assignedTo(graph.result) : []) {
      if (value && this.isStated(value)) placesReadBy(value).forEach((place) => this.note(place));
    }
  }

  /** Whether it compares an argument or a shared place, or some of its bits, with a constant. */
  isStated(term: Term): boolean {
    switch (term.kind) {
      case 'read':
        return this.conditionOn(term.place) !== undefined && !this.isReassigned(term.place);
      case 'convert':
        return this.isStated(term.operand);
      case 'binary':
      case 'compare': {
        if (term.kind === 'binary' && term.operator !== '&') return false;
        const { left, right } = term;
        if (left.kind === 'constant') return this.isStated(right);
        return right.kind === 'constant' && this.isStated(left);
      }
      default:
        return false;
    }
  }

  /** For an argument that stays as it was passed, or a shared place. It may be a float too. */
  knowable(place: Place): Condition | undefined {
    return place.shape.type.kind === 'other' || this.isReassigned(place)
      ? undefined
      : this.subjectAt(place);
  }

  private note(place: Place): void {
    if (this.seen.has(place)) return;
    this.seen.add(place);
    const condition = this.conditionOn(place);
    if (condition) this.all.push(condition);
  }

  private conditionOn(place: Place): Condition | undefined {
    return isDiscrete(place.shape.type) ? this.subjectAt(place) : undefined;
  }

  private subjectAt(place: Place): Condition | undefined {
    if (place.shape.volatile) return undefined;
    const shared = this.shared.of(place);
    if (shared) return { place, subject: shared.location, shared };
    const variable = place.parent ? undefined : this.origins.privateBase(place);
    if (variable?.storage !== 'parameter') return undefined;
    return { place, subject: this.graph.parameters.indexOf(variable), shared };
  }

  private isReassigned(place: Place): boolean {
    const variable = this.origins.privateBase(place);
    return variable !== undefined && this.origins.assignedTo(variable).length > 0;
  }

  /** Whether it is made of constants and the results of calls, which no caller can foresee. */
  private isExternal(term: Term): boolean {
    return placesReadBy(term).every((place) => {
      const variable = this.origins.privateBase(place);
      if (!variable || variable.storage === 'parameter') return false;
      if (!this.external.has(variable)) {
        this.external.set(variable, false);
        const values = this.origins.assignedTo(variable);
        this.external.set(
          variable,
          values.every((value) => !value || this.isExternal(value)),
        );
      }
      return this.external.get(variable);
    });
  }
}
