import { each_element } from '../archive/xml.js';
import type { Archive } from '../archive/zip.js';

/** A link from one part to another. */
export interface Relationship {
  id: string | undefined;
  /** The last word of its type, in which Transitional and Strict agree. */
  type: string;
  path: string;
}

/** The links of the part at `path`; with `''`, those of the package. */
export function relationships_of(archive: Archive, path: string): Relationship[] {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const list_path = `${folder}_rels/${path.slice(folder.length)}.rels`;
  const found: Relationship[] = [];
  if (!archive.has(list_path)) return found;
  each_element(archive.part(list_path), ({ name, attributes: { Id, Type = '', Target = '', TargetMode } }) => {
    if (name !== 'Relationship' || TargetMode === 'External') return;
    found.push({ id: Id, type: Type.slice(Type.lastIndexOf('/') + 1), path: resolve(folder, Target) });
  });
  return found;
}

function resolve(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (/^[\\/]/.test(target) ? target : folder + target).split(/[\\/]/)) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}
