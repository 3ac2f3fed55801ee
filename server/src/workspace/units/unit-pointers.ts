import { noPointerFacts, type PointerFacts } from '../../cfg/pointer-facts';
import { PointsTo, type UnitCode } from '../../interprocedural/points-to/points-to';
import type { FunctionRecord } from './function-record';
import type { Version } from './live-unit';
import { unitCodeOf } from './unit-code';

/** The points-to analysis of one unit, through all its edits. */
export class UnitPointers {
  private readonly pointsTo = new PointsTo();
  private read: { readonly version: Version; code: UnitCode | undefined } | undefined;

  factsFor(record: FunctionRecord): PointerFacts {
    const { unit } = record;
    const version = unit.current();
    const typed = record.typed();
    try {
      if (this.read?.version !== version) {
        this.read = { version, code: unitCodeOf(version, unit.services.parser) };
      }
      const { code } = this.read;
      return typed && code ? this.pointsTo.factsFor(typed, code) : noPointerFacts;
    } catch (error) {
      // Every function can do without these facts, so a fault here must not cost any of them.
      record.failureOf(error);
      this.read = { version, code: undefined };
      return noPointerFacts;
    }
  }
}
