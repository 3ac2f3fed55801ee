/** What `checkCancelled` throws. It passes through every layer, and all caches stay valid. */
export class Cancelled extends Error {
  constructor() {
    super('A newer edit made this work needless.');
  }
}
