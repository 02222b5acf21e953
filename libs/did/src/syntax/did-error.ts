type DidErrorCode =
  | 'invalid_did'
  | 'unsupported_method'
  | 'host_not_public'
  | 'not_found'
  | 'unreachable'
  | 'timeout'
  | 'invalid_document'
  | 'invalid_key'
  | 'invalid_proof';

/** The one error that this library throws. Its message names the cause and the next step, and never holds a key. */
export class DidError extends Error {
  override readonly name = 'DidError';

  constructor(
    readonly code: DidErrorCode,
    message: string,
  ) {
    super(message);
  }
}
