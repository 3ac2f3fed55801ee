import type { FunctionDefinition } from '../syntax/declaration';
import { Body } from './body';
import { calledSymbol } from './check-call';
import { checkBlock } from './check-statement';
import { declareName, declareParameter } from './declare';
import { resolveSpecifiers } from './declared-type';
import type { FileScope } from './file-scope';
import { BlockScope } from './scope';
import { mergeSymbols } from './symbol';
import type { TypedFunction } from './typed-statement';
import { UnsupportedCode } from './unsupported-code';

/** Resolves the names and types of a function. It throws `UnsupportedCode` where it cannot. */
export function checkFunction(definition: FunctionDefinition, file: FileScope): TypedFunction {
  const { specifiers, declarator, span } = definition;
  const fileScope = file.reader();
  const [signature] = declarator.derivations;
  // In a scope of its own, so that what the result type defines stays the file's.
  const head = new BlockScope(fileScope, undefined);
  const base = resolveSpecifiers(specifiers, head);
  const own = declareName(base, specifiers, { span, declarator, initializer: undefined }, head);
  if (own?.kind !== 'function' || signature?.kind !== 'function' || !declarator.name) {
    throw new UnsupportedCode('This is not the head of a function.', declarator.span);
  }
  const declared = fileScope.lookup(own.name);
  const symbol = declared ? mergeSymbols(declared, own) : own;

  const body = new Body(own.name, own.type.result, span);
  const scope = new BlockScope(fileScope, body);
  const parameters = signature.parameters.map((each) => declareParameter(each, scope));
  const sizes = body.arraySizes.splice(0).filter(({ effects }) => effects !== 0);
  if (sizes.length > 0) {
    throw new UnsupportedCode("A parameter's length has side effects.", sizes[0].span);
  }
  const block = checkBlock(definition.body, scope, body);
  body.resolveJumps();
  return {
    name: own.name,
    nameSpan: declarator.name.span,
    types: file.types,
    symbol: symbol.kind === 'function' ? symbol : own,
    parameters,
    result: own.type.result,
    body: block,
    calls: body.calls,
    callees: [...new Set(body.calls.flatMap((call) => calledSymbol(call)?.name ?? []))],
    members: body.members,
    staticInitializers: body.staticInitializers,
    labels: body.labels.filter(({ place }) => place),
    undeclared: [...body.undeclared].map(([name, where]) => ({ name, span: where })),
    isCurrent: () => fileScope.isCurrent(),
  };
}
