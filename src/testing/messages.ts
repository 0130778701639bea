const VALUES = '\nExpected: {{expected}}\nActual:   {{actual}}';
const CALLS = '\nCalls: {{actual}}';

/** For each assertion, its subject, what it should do, and the details to show. */
const CLAIMS: Record<string, [subject: string, claim: string, details?: string, denied_details?: string]> = {
  true: ['{{actual}}', 'be true'],
  false: ['{{actual}}', 'be false'],
  truthy: ['{{actual}}', 'be truthy'],
  falsy: ['{{actual}}', 'be falsy'],
  nil: ['{{actual}}', 'be nil'],
  boolean: ['{{actual}}', 'be a boolean'],
  number: ['{{actual}}', 'be a number'],
  string: ['{{actual}}', 'be a string'],
  table: ['{{actual}}', 'be a table'],
  function: ['{{actual}}', 'be a function'],
  equal: ['the values', 'be identical', VALUES],
  same: ['the values', 'be the same', VALUES],
  near: ['{{actual}}', 'be within {{tolerance}} of {{expected}}'],
  matches: ['{{actual}}', 'match {{expected}}'],
  unique: ['the values of {{actual}}', 'be unique'],
  holes: ['{{actual}}', 'have holes', '', '\nThe first is at position {{position}}'],
  error: ['the function', 'throw {{expected}}', '\nIt threw {{actual}}'],
  error_matches: ['the function', 'throw an error that matches {{expected}}', '\nIt threw {{actual}}'],
  returned_arguments: ['the function', 'return {{expected}} values', '\nIt returned {{actual}}'],
  called: ['the spy', 'be called {{expected}} time(s)', CALLS],
  called_at_least: ['the spy', 'be called at least {{expected}} time(s)', CALLS],
  called_at_most: ['the spy', 'be called at most {{expected}} time(s)', CALLS],
  called_more_than: ['the spy', 'be called more than {{expected}} time(s)', CALLS],
  called_less_than: ['the spy', 'be called less than {{expected}} time(s)', CALLS],
  called_with: ['the spy', 'be called with {{expected}}', CALLS],
  returned_with: ['the spy', 'return {{expected}}', '\nResults: {{actual}}'],
};

/** The built-in messages, under `assertion.NAME.positive` and `assertion.NAME.negative`. */
export const ENGLISH: Record<string, string> = /* @__PURE__ */ Object.fromEntries(
  Object.entries(CLAIMS).flatMap(([name, [subject, claim, details = '', denied_details = details]]) => [
    [`assertion.${name}.positive`, `Expected ${subject} to ${claim}${details}`],
    [`assertion.${name}.negative`, `Expected ${subject} not to ${claim}${denied_details}`],
  ]),
);
