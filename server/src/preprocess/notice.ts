import type { SourceFile } from './token';

/** Something that the user should know of how a file was read. It is never a finding. */
export interface Notice {
  /** `limit` is a budget that was spent; `invalid` is a directive or macro call that is wrong. */
  readonly kind:
    'missing-header' | 'unconfigured' | 'unreadable' | 'error-directive' | 'invalid' | 'limit';
  readonly message: string;
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
  /** For a missing header, its name as the directive spells it, without the delimiters. */
  readonly header?: string;
}
