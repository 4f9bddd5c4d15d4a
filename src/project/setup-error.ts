/** A fault in the user's set-up. Its message is all that they need, so hosts show no stack. */
export class SetupError extends Error {
  constructor(message: string) {
    super(`typed-variadics: ${message}`);
  }
}
