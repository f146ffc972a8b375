/** A fault in the user's input or program: printed as `place: error: message`, with exit status 1. */
export class UserError extends Error {
  constructor(
    message: string,
    /** A file, or `file:line:column`; the command's name if there is none. */
    readonly place?: string,
  ) {
    super(message);
  }
}

/** A failure whose message is already in its final form, such as rendered diagnostics. */
export class ReportedError extends Error {}

/** Wrong usage, with exit status 2. */
export class UsageError extends Error {}

const SYSTEM_ERRORS: Record<string, string> = {
  EACCES: 'permission denied',
  EEXIST: 'a file is in the way',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'no such file or folder',
  ENOSPC: 'the device is full',
  ENOTDIR: 'part of the path is not a folder',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
};

/** The cause of a failed system call, in words. */
export function describeSystemError(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return SYSTEM_ERRORS[code] ?? message;
}
