import { nearby, spell, type Condition } from './conditions';
import { constant, value } from './expressions';
import type { Scope } from './scope';
import { body } from './statements';

/** How often a part of an idiom is written slightly differently, which often makes it a bug. */
const slipChance = 0.1;

/** A variable that an idiom writes on some paths and reads on some, meant to be the same ones. */
export class Guarded {
  readonly name: string;

  constructor(
    private readonly scope: Scope,
    type = scope.integerType(),
  ) {
    this.name = scope.declare(type, 'v', scope.random.chance(0.35) ? constant(scope) : undefined);
  }

  write(): string {
    return `${this.name} = ${value(this.scope)};`;
  }

  read(): string {
    const { scope, name } = this;
    return scope.random.weighted([
      [6, () => `result ^= ${name};`],
      [1, () => `sink(${name});`],
      [1, () => `${scope.random.pick(scope.integers)} = ${name};`],
      [1, () => `if (${name} > ${constant(scope)})\nresult++;`],
    ]);
  }

  writeIf(test: string): string {
    return `if (${test}) {\n${this.write()}\n${body(this.scope, 0, 1)}\n}`;
  }

  readIf(test: string): string {
    return `if (${test}) {\n${this.read()}\n}`;
  }
}

export function slip<Part>(scope: Scope, right: Part, wrong: Part): Part {
  return scope.random.chance(slipChance) ? wrong : right;
}

/** The same condition in other words, or now and then one that is merely close to it. */
export function again(scope: Scope, original: Condition): string {
  return spell(scope, slip(scope, original, nearby(scope, original)));
}

/** What stands between the halves of an idiom. It may well change what they test. */
export function gap(scope: Scope): string {
  return body(scope, 0, 2);
}

export function lines(...parts: string[]): string {
  return parts.join('\n');
}
