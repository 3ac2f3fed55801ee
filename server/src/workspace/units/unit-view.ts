import type { Program } from '../../interprocedural/program';
import type { Notice } from '../../preprocess/notice';
import type { SourceFile } from '../../preprocess/token';
import type { Configuration } from '../configuration/configuration';
import type { TranslationUnit, WorkCounts } from '../unit';
import type { FunctionRecord } from './function-record';
import { FunctionView } from './function-view';
import type { LiveUnit, Version } from './live-unit';

/** One version of a unit, as the features see it. */
export class UnitView implements TranslationUnit {
  readonly file: SourceFile;
  readonly configuration: Configuration;
  readonly notices: readonly Notice[];
  readonly functions: readonly FunctionView[];
  private readonly views = new Map<FunctionRecord, FunctionView>();

  constructor(
    private readonly unit: LiveUnit,
    readonly version: Version,
    readonly program: () => Program,
    private readonly viewOfUnit: (path: string) => UnitView,
  ) {
    this.file = version.file;
    this.configuration = version.configuration;
    this.notices = version.notices;
    this.functions = version.functions
      .filter(({ declaration, nameToken }) => declaration.tokens[nameToken].file === version.file)
      .map((record) => this.viewOf(record));
  }

  functionAt(offset: number): FunctionView | undefined {
    return this.functions.findLast(({ start, end }) => start <= offset && offset <= end);
  }

  callee(name: string): FunctionView | undefined {
    const record = this.unit.callee(name);
    return record && this.viewOfOwner(record.file).viewOf(record);
  }

  callersOf(name: string): FunctionView[] {
    return this.unit.callers.of(name, this.version).map((record) => this.viewOf(record));
  }

  *callersElsewhere(name: string): Generator<FunctionView> {
    const callee = this.version.definitions.get(name);
    for (const path of this.unit.services.mentioning(name, this.unit)) {
      const other = this.viewOfOwner(path);
      if (other.unit.callee(name) !== callee) continue;
      yield* other.functions.filter(({ tokens }) => tokens.some(({ text }) => text === name));
    }
  }

  isOnlyCalled(name: string): boolean {
    // A header's static functions are also called by the other files that include it.
    const isHeader = this.configuration.includer !== undefined || /\.h$/i.test(this.file.path);
    return !isHeader && this.unit.callers.isOnlyCalled(name, this.version);
  }

  functionIn(path: string, name: string): FunctionView | undefined {
    const owner = this.viewOfOwner(path);
    const record = owner.version.definitions.get(name);
    return record && owner.viewOf(record);
  }

  takeCounts(): WorkCounts {
    const counts = {
      functionsRebuilt: 0,
      functionsReused: 0,
      branchesDetected: 0,
      branchesReused: 0,
    };
    for (const view of this.functions) {
      const { record } = view;
      const { detected = 0, reused = 0 } = view.attempt((facts) => facts.detection()) ?? {};
      const isRebuilt = record.latest !== record.counted;
      record.counted = record.latest;
      counts[isRebuilt ? 'functionsRebuilt' : 'functionsReused']++;
      counts.branchesDetected += isRebuilt ? detected : 0;
      counts.branchesReused += isRebuilt ? reused : detected + reused;
    }
    return counts;
  }

  private viewOfOwner(path: string): UnitView {
    return path === this.unit.path ? this : this.viewOfUnit(path);
  }

  private viewOf(record: FunctionRecord): FunctionView {
    let view = this.views.get(record);
    if (!view) {
      view = new FunctionView(this, record);
      this.views.set(record, view);
    }
    return view;
  }
}
