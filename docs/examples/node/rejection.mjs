/** A refusal that the format calls for. Any other error is a bug. */
export class Rejection extends Error {}

export function rejectUnless(condition, reason) {
  if (!condition) throw new Rejection(reason);
}
