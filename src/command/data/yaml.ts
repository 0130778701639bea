import { parseDocument, visit } from 'yaml';
import { message_of } from '../../core/describe.js';
import { DataFault, line_at } from './fault.js';
import { exact_integer } from './json.js';

/** YAML 1.2, with the `<<` of 1.1. A warning is an error here, since an unknown tag would be dropped. */
export function parse_yaml(written: string): unknown {
  // A lone CR ends a line in YAML, but the parser would let a comment run on past it.
  const text = written.replace(/\r(?!\n)/g, '\n');
  const document = parseDocument(text, { intAsBigInt: true, merge: true, prettyErrors: false });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const message =
      fault.code === 'MULTIPLE_DOCS' ? 'a second document starts here, and only one can be read' : fault.message;
    throw new DataFault(message, line_at(text, fault.pos[0]));
  }
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value === 'bigint') node.value = exact_integer(node.value);
    },
    Alias(_, node) {
      if (!node.resolve(document))
        throw new DataFault(`there is no anchor &${node.source}`, line_at(text, node.range?.[0] ?? 0));
    },
  });
  try {
    // The default of 100 uses of an anchor is few for a real file, and this still stops one that multiplies itself.
    return document.toJS({ maxAliasCount: 100_000 });
  } catch (error) {
    throw new DataFault(message_of(error), 1);
  }
}
