import { Lexeme, LINE_NUMBER } from '../text/lexeme';

/** Words before a `(` that does not open a call, or that opens one with constant arguments. */
const notACallee =
  /^(?:if|else|while|do|for|switch|case|return|sizeof|typeof|alignas|static_assert|_[A-Z]\w*|__(?:builtin|extension|typeof)\w*)$/;

/**
 * Turns each line number that is a whole argument of a call, as in `assert`, back into the name
 * `__LINE__`. Its value is then unknown to the analysis, and a new line near the top of a file
 * changes no function below. Returns whether no other line number is left.
 */
export function hideLineArguments(tokens: Lexeme[]): boolean {
  const inCall: boolean[] = [];
  let allHidden = true;
  tokens.forEach((token, index) => {
    const { text, anchor, from, to, flags } = token;
    const previous: Lexeme | undefined = tokens[index - 1];
    if (text === '(' || text === '[' || text === '{') {
      inCall.push(text === '(' && previous?.name !== undefined && !notACallee.test(previous.text));
    } else if (text === ')' || text === ']' || text === '}') {
      inCall.pop();
    } else if (token.has(LINE_NUMBER)) {
      const isWhole = /^[(,][,)]$/.test(`${previous?.text}${tokens[index + 1]?.text}`);
      if (isWhole && inCall.at(-1)) {
        tokens[index] = new Lexeme('identifier', '__LINE__', undefined, anchor, from, to, flags);
        tokens[index].macro = token.macro;
      } else {
        allHidden = false;
      }
    }
  });
  return allHidden;
}
