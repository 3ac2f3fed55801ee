/** The integers that a `Thread` and its `Mailbox` share. */
export const Slot = {
  /** How many messages the worker has been sent. */
  sent: 0,
  busy: 1,
  stopping: 2,
  subject: 3,
} as const;
