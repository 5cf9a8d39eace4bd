// How the disk's errors reach the user.

/** A fault of a file or folder, in words for the user. */
export class FileFault extends Error {}

/** The system's name for an error, such as ENOENT. */
export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}
