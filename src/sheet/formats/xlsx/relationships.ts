import type { Archive } from '../archive/zip.js';
import { type Element, each_element } from '../xml/elements.js';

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
  const found: Relationship[] = [];
  each_relationship(archive, path, ({ Id, Type = '', Target = '', TargetMode }) => {
    if (TargetMode !== 'External')
      found.push({ id: Id, type: Type.slice(Type.lastIndexOf('/') + 1), path: resolve(folder, Target) });
  });
  return found;
}

/** Gives the address of each of a sheet's hyperlinks by its id. They are read when the first is asked for. */
export function link_addresses(archive: Archive, sheet_path: string): (id: string | undefined) => string | undefined {
  let addresses: Map<string | undefined, string | undefined> | undefined;
  return (id) => {
    if (!addresses) {
      addresses = new Map();
      each_relationship(archive, sheet_path, ({ Id, Target }) => addresses?.set(Id, Target));
    }
    return addresses.get(id);
  };
}

/** A link leads to an address, to a place within that, or to a place in this workbook. */
export function link_target(address: string | undefined, location: string | undefined): string {
  return (address ?? '') + (location ? `#${location}` : '');
}

export function relationships_path(path: string): string {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  return `${folder}_rels/${path.slice(folder.length)}.rels`;
}

/** Some writers leave out the relationship to these parts, and others name shared strings that they never wrote. */
export function path_of_type(archive: Archive, related: readonly Relationship[], type: string): string | undefined {
  const path = related.find((relationship) => relationship.type === type)?.path;
  if (path !== undefined && type === 'styles') return path;
  return [path, `xl/${type}.xml`].find((candidate) => candidate !== undefined && archive.has(candidate));
}

function each_relationship(archive: Archive, path: string, visit: (attributes: Element['attributes']) => void): void {
  if (!archive.has(relationships_path(path))) return;
  each_element(archive.part(relationships_path(path)), ({ name, attributes }) => {
    if (name === 'Relationship') visit(attributes);
  });
}

function resolve(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (/^[\\/]/.test(target) ? target : folder + target).split(/[\\/]/)) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}
