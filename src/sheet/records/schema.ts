// Runs a Standard Schema on a record, and finds the key that each complaint is about.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { bad_option } from '../../core/phrase.js';

export interface Complaint {
  /** Nothing if it is about the whole record. */
  key: string | undefined;
  message: string;
}

export function validate(schema: StandardSchemaV1, record: object): { value: unknown; complaints: Complaint[] } {
  const result = schema['~standard'].validate(record);
  if ('then' in result) {
    result.catch(() => {});
    throw bad_option(TypeError, 'schema', ' is asynchronous, and a table is checked at once');
  }
  if (!result.issues) return { value: result.value, complaints: [] };
  const complaints = result.issues.map(({ path: [step] = [], message }) => {
    // zod gives a path as ['n'], and valibot as [{ key: 'n' }].
    const key = typeof step === 'object' ? step.key : step;
    return { key: key === undefined ? undefined : String(key), message };
  });
  return {
    value: undefined,
    complaints: complaints.length > 0 ? complaints : [{ key: undefined, message: 'the row is not valid' }],
  };
}
