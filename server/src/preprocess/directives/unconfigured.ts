/**
 * Before a project is configured, `#if HAVE_POPEN` is false only because `config.h` is not there
 * yet. A function that is cut to shape by such a test is not the one that will be compiled.
 */
import type { MacroTable } from '../macros/macro-table';
import type { Lexeme } from '../text/lexeme';

export function isConfigurationHeader(name: string): boolean {
  return /(conf|defines|options|opts|settings|features)[^/\\]*$/i.test(name);
}

/** The first undefined name in a condition that a configuration header may well define. */
export function missingSetting(
  condition: readonly Lexeme[],
  asksIfDefined: boolean,
  table: MacroTable,
): string | undefined {
  // `#ifdef DEBUG` is meant to be false, while `#if LEVEL > 1` expects a value.
  const isOptional = asksIfDefined || condition.some(({ text }) => text === 'defined');
  const setting = isOptional ? /^(HAVE|CONFIG|USE|ENABLE|WITH)_/ : /^[^_]/;
  return condition.find(({ name, text }) => name && setting.test(text) && !table.lookUp(name))
    ?.text;
}
