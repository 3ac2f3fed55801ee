import type { Designator, Initializer, InitializerItem, InitializerList } from './declaration';
import type { Reader } from './reader';
import { readExpression } from './spell-expressions';

export function readInitializer(reader: Reader): Initializer {
  return reader.text() === '{' ? readInitializerList(reader) : readExpression(reader);
}

export function readInitializerList(reader: Reader): InitializerList {
  const first = reader.position;
  const items: InitializerItem[] = [];
  if (reader.extent === 'names') reader.position = reader.afterBrackets(first);
  else {
    reader.enter();
    reader.expect('{');
    while (reader.text() !== '}') {
      items.push({ designators: readDesignation(reader), value: readInitializer(reader) });
      if (!reader.accept(',')) break;
    }
    reader.expect('}');
    reader.leave();
  }
  return { kind: 'initializer-list', span: reader.spanFrom(first), items };
}

/** Reads a path such as `.a[1].b`. */
export function readDesignators(reader: Reader): Designator[] {
  const designators: Designator[] = [];
  for (;;) {
    if (reader.accept('.')) designators.push({ kind: 'member', name: reader.readName() });
    else if (reader.accept('[')) {
      const index = readExpression(reader);
      const last = reader.accept('...') ? readExpression(reader) : undefined;
      reader.expect(']');
      designators.push({ kind: 'index', index, last });
    } else return designators;
  }
}

const none: readonly Designator[] = [];

function readDesignation(reader: Reader): readonly Designator[] {
  // GNU C's old forms are `member: value` and `[index] value`.
  if (reader.text(reader.position + 1) === ':' && reader.canBeName()) {
    const name = reader.readName();
    reader.position++;
    return [{ kind: 'member', name }];
  }
  if (reader.text() !== '.' && reader.text() !== '[') return none;
  const designators = readDesignators(reader);
  if (designators.at(-1)?.kind === 'index') reader.accept('=');
  else reader.expect('=');
  return designators;
}
