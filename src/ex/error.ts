/** A failure that ex reports: a stable `code`, and a message for people. */
export class ExError extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}
