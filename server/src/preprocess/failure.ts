/** Ends one directive or one macro call, and becomes a notice. */
export class InvalidInput extends Error {
  constructor(
    message: string,
    readonly kind: 'invalid' | 'limit' | 'missing-header' = 'invalid',
  ) {
    super(message);
  }
}
