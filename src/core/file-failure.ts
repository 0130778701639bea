import { excerpt, message_of } from './describe.js';
import { PenlightError } from './errors.js';

/** The error for a file that could not be read or written, with the code of its cause. */
export function file_failure(verb: string, name: string, cause: unknown): PenlightError {
  // Node's message ends with the call and a path, which may be a temporary file's.
  const reason = message_of(cause).replace(/^(E[A-Z]+): (.*?), \w+(?: '.*)?$/s, '$2 ($1)');
  const { code } = cause as { code?: string };
  return new PenlightError(`cannot ${verb} '${excerpt(name, 300)}': ${reason}`, { code, cause });
}
