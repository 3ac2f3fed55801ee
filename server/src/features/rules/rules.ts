import { constantCondition } from './constant-condition';
import { deadStore } from './dead-store';
import { divisionByZero } from './division-by-zero';
import { indexOutOfBounds } from './index-out-of-bounds';
import { maybeUninitialized } from './maybe-uninitialized';
import type { Rule } from './rule';
import { uninitialized } from './uninitialized';
import { unreachableCode } from './unreachable-code';

export const rules: readonly Rule[] = [
  uninitialized,
  maybeUninitialized,
  divisionByZero,
  indexOutOfBounds,
  constantCondition,
  unreachableCode,
  deadStore,
];
