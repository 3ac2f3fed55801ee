import { layOut } from './generator/layout';
import type { Oracle, Verdict } from './oracle';
import { readProgram } from './twin/read-program';
import { Unreadable, type Range } from './twin/tokens';
import type { Expression, Program, Statement } from './twin/tree';

/** Candidates share a compilation, but all after the first success are wasted. */
const candidatesAtOnce = 6;

/** Replaces a range of the file. */
interface Edit extends Range {
  readonly text: string;
}

/** Makes a program smaller for as long as it keeps a wrong claim, or a loss, of the given kind. */
export async function shrink(
  oracle: Oracle,
  start: Verdict,
  flags: readonly string[],
  kind: string,
): Promise<Verdict> {
  const tried = new Set<string>();
  let best = start;
  let position = 0;
  let improved = false;
  for (;;) {
    const edits = editsOf(best.program);
    const candidates: { program: Program; position: number }[] = [];
    for (; position < edits.length && candidates.length < candidatesAtOnce; position++) {
      const program = applied(best.program, edits[position], tried);
      if (program) candidates.push({ program, position });
    }
    if (candidates.length === 0 && !improved) return best;
    if (candidates.length === 0) {
      [position, improved] = [0, false];
      continue;
    }
    const verdicts = await oracle.judge(
      candidates.map(({ program }) => program),
      flags,
    );
    const index = verdicts.findIndex((verdict) => complaintOf(verdict, kind));
    if (index >= 0)
      [best, position, improved] = [verdicts[index], candidates[index].position, true];
  }
}

export function complaintOf({ wrongClaims, losses }: Verdict, kind: string): string | undefined {
  return [...wrongClaims, ...losses].find((complaint) => complaint.kind === kind)?.message;
}

function applied(program: Program, edit: Edit, tried: Set<string>): Program | undefined {
  const { text, body } = program;
  const before = text.slice(text.length - body.length, edit.start);
  const edited = layOut(before + edit.text + text.slice(edit.end));
  if (edited.length >= body.length || tried.has(edited)) return undefined;
  tried.add(edited);
  try {
    const smaller = readProgram(edited);
    return isPlausible(smaller) ? smaller : undefined;
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

/** `x;` and `f() x = 1;` are not what anyone writes, and the product may take them otherwise. */
function isPlausible({ functions, statements }: Program): boolean {
  const hasEffect = ({ kind }: Expression) => kind === 'assign' || kind === 'call';
  // To the twin a label is a statement of its own, so it must not be all of a branch.
  const isLabel = (body?: Statement) => body?.kind === 'label' || body?.kind === 'case';
  return (
    statements.every((each) => !bodiesOf(each).some(isLabel)) &&
    functions.every(({ body }) => body.kind === 'block') &&
    statements.every((each) => each.kind !== 'expression' || !each.value || hasEffect(each.value))
  );
}

function bodiesOf(statement: Statement): (Statement | undefined)[] {
  if (statement.kind === 'if') return [statement.body, statement.otherwise];
  return 'body' in statement && statement.kind !== 'block' ? [statement.body] : [];
}

/** Whole statements go first, then parts of expressions; of each, the largest saving first. */
function editsOf(program: Program): Edit[] {
  const textOf = ({ start, end }: Range) => program.text.slice(start, end);
  const coarse = [
    ...program.functions.map(({ range }) => ({ ...range, text: '' })),
    ...program.statements.flatMap((statement) => statementEdits(statement, textOf)),
  ];
  const fine = [
    ...program.expressions.flatMap((expression) => expressionEdits(expression, textOf)),
    ...parameterEdits(program),
  ];
  const saving = (edit: Edit) => edit.end - edit.start - edit.text.length;
  return [coarse, fine].flatMap((edits) => edits.sort((a, b) => saving(b) - saving(a)));
}

function statementEdits(statement: Statement, textOf: (range: Range) => string): Edit[] {
  const { start, end } = statement.range;
  const inside = (inner: Statement) => textOf(inner.range).replace(/^\{|\}$/g, '');
  switch (statement.kind) {
    case 'case':
    case 'label':
      return [{ start, end: end + 1, text: '' }];
    case 'block':
      return [{ start, end, text: inside(statement) }, ...halves(statement.body)];
    case 'if': {
      const { body, otherwise } = statement;
      const texts = ['', inside(body), ...(otherwise ? [inside(otherwise)] : [])];
      const withoutElse = { start: body.range.end, end, text: '' };
      return [...texts.map((text) => ({ start, end, text })), withoutElse];
    }
    case 'do':
    case 'loop':
      return ['', inside(statement.body)].map((text) => ({ start, end, text }));
    default:
      return [{ start, end, text: '' }];
  }
}

/** Runs of statements, by which a long block shrinks in few steps. */
function halves(body: readonly Statement[]): Edit[] {
  const code = body.filter(({ kind }) => kind !== 'declaration' && kind !== 'return');
  if (code.length < 2) return [];
  const parts = [code.slice(0, code.length >> 1), code.slice(code.length >> 1)];
  return parts.flatMap((part) => [
    { start: part[0].range.start, end: part.at(-1)!.range.end, text: '' },
    ...halves(part),
  ]);
}

function expressionEdits(expression: Expression, textOf: (range: Range) => string): Edit[] {
  if (expression.kind === 'constant') return [];
  const texts = [...operandsOf(expression).map(({ range }) => textOf(range)), '0', 'a'];
  return texts.map((text) => ({ ...expression.range, text }));
}

function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'unary':
    case 'cast':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'conditional':
      return [expression.whenTrue, expression.whenFalse];
    case 'assign':
      return [expression.value];
    case 'call':
      return [...expression.values];
    default:
      return [];
  }
}

function parameterEdits({ functions }: Program): Edit[] {
  return functions.flatMap(({ parameters }) =>
    parameters.slice(1).map(({ range }, before) => ({
      start: parameters[before].range.end,
      end: range.end,
      text: '',
    })),
  );
}
