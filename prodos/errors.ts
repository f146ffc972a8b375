export type DiskErrorCode =
  | 'bad-image'
  | 'damaged'
  | 'bad-name'
  | 'bad-value'
  | 'not-found'
  | 'exists'
  | 'wrong-kind'
  | 'not-empty'
  | 'directory-full'
  | 'disk-full'
  | 'too-large';

/** A fault in an image, or a request that it cannot meet. The message is written for users. */
export class DiskError extends Error {
  override readonly name = 'DiskError';

  constructor(
    readonly code: DiskErrorCode,
    message: string,
  ) {
    super(message);
  }
}
