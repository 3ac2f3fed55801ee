import type { Definition } from './definition';

/** The source of a macro such as `__LINE__`, whose value the preprocessor works out itself. */
export const BUILT_IN = '\n';

export class Macro {
  /** Whether its expansion is being read, during which its name does not expand. */
  active = false;
  /** Read from `source` on first use, since most of a header's macros are never used. */
  definition: Definition | undefined = undefined;

  /** `source` is all of a `#define` line after the name. Equal sources make equal macros. */
  constructor(readonly source: string) {}
}
