import {
  ErrorCodes,
  LSPErrorCodes,
  Position,
  Range,
  ResponseError,
  TextDocumentIdentifier,
  type CancellationToken,
  type Connection,
} from 'vscode-languageserver';

type Params = Readonly<Record<string, unknown>>;

/** What a request's parameters must have. */
const fields = {
  textDocument: ({ textDocument }: Params) => TextDocumentIdentifier.is(textDocument),
  position: ({ position }: Params) => Position.is(position),
  range: ({ range }: Params) => Range.is(range),
  'function or position': (params: Params) =>
    typeof params.function === 'string' || Position.is(params.position),
};

export type Field = keyof typeof fields;

export type Handler<Given> = (params: Given, token: CancellationToken) => unknown;

/** Routes requests, and refuses with the protocol's own codes those that are untimely or malformed. */
export class Requests {
  phase: 'uninitialized' | 'serving' | 'shut down' = 'uninitialized';
  private readonly routes = new Map<string, { needs: readonly Field[]; handler: Handler<never> }>();

  constructor(connection: Connection) {
    connection.onRequest((method, params, token) => this.answer(method, params ?? {}, token));
  }

  on<Given>(method: string, needs: readonly Field[], handler: Handler<Given>): void {
    this.routes.set(method, { needs, handler });
  }

  private answer(method: string, params: object, token: CancellationToken): unknown {
    if (this.phase === 'uninitialized') {
      throw new ResponseError(ErrorCodes.ServerNotInitialized, 'Send initialize first.');
    }
    if (this.phase === 'shut down') {
      throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
    }
    const route = this.routes.get(method);
    if (!route) throw new ResponseError(ErrorCodes.MethodNotFound, `Unknown method ${method}.`);
    const lacking = route.needs.find((field) => !fields[field](params as Params));
    if (lacking) {
      throw new ResponseError(ErrorCodes.InvalidParams, `${method} needs a valid ${lacking}.`);
    }
    // A token that is cancelled already never tells its listeners.
    if (token.isCancellationRequested) throw cancelled();
    return route.handler(params as never, token);
  }
}

export function cancelled(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled');
}
