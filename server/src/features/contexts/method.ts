import type { Form } from '../../interprocedural/contexts/call-strings';

/** How values get from one function to another. */
export type ContextMethod =
  { readonly kind: 'none' | 'summaries' } | { readonly kind: 'call-strings'; readonly form: Form };

/** Reads `none`, `summaries`, `call-strings`, `call-strings:2` or `call-strings:classical`. */
export function parseContextMethod(text: string): ContextMethod | undefined {
  if (text === 'none' || text === 'summaries') return { kind: text };
  if (text === 'call-strings') return { kind: 'call-strings', form: 'value-based' };
  const form = /^call-strings:(classical|\d{1,2})$/.exec(text)?.[1];
  if (form === undefined) return undefined;
  return { kind: 'call-strings', form: form === 'classical' ? form : Number(form) };
}
