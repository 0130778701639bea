// The parts of a workbook that is being changed: those that have new text, beside the archive that has all the others.
import type { Packed } from '../../formats/archive/part.js';
import type { Archive } from '../../formats/archive/zip.js';
import { type Relationship, relationships_of, relationships_path } from '../../formats/xlsx/relationships.js';
import { Budget } from '../../model/budget.js';
import { pack, zip_of } from '../write/zip.js';
import { attribute, edited, text_of_part } from './xml.js';

const CONTENT_TYPES = '[Content_Types].xml';

export class Parts {
  /** What all the texts together may take. */
  readonly budget = new Budget(0.7, 'give the process a larger heap');
  /** The new text of parts by their stored names; nothing for one that is removed. */
  readonly #changes = new Map<string, Iterable<string> | undefined>();
  readonly #texts = new Map<string, string>();

  constructor(readonly archive: Archive) {}

  text(path: string): string {
    const name = this.#name_of(path);
    const text = this.#texts.get(name) ?? text_of_part(this.archive, path, this.budget);
    this.#texts.set(name, text);
    return text;
  }

  /** Changes a part's text, if there is such a part. */
  edit(path: string, change: (xml: string) => string): void {
    if (!this.archive.has(path)) return;
    const old = this.text(path);
    const xml = change(old);
    this.#texts.set(this.#name_of(path), xml);
    if (xml !== old) this.replace(path, [xml]);
  }

  replace(path: string, texts: Iterable<string>): void {
    this.#changes.set(this.#name_of(path), texts);
  }

  edit_content_types(change: (xml: string) => string): void {
    this.edit(CONTENT_TYPES, change);
  }

  /** The links of a part, or with `''` of the package, that lead to a part that is there. */
  related(path: string): Relationship[] {
    return relationships_of(this.archive, path).filter((link) => this.archive.has(link.path));
  }

  /** Removes some links of a part. */
  unlink(owner: string, ids: ReadonlySet<string | undefined>): void {
    this.edit(relationships_path(owner), (xml) =>
      edited(xml, 'Relationship', (link) => (ids.has(attribute(link, 'Id')) ? '' : undefined)),
    );
  }

  /** Removes the parts of a type that `owner` links to, and all that they link to. */
  remove(owner: string, type: string): void {
    const links = relationships_of(this.archive, owner).filter((link) => link.type === type);
    if (links.length === 0) return;
    const paths = new Set(links.map(({ path }) => path));
    for (const path of paths) for (const link of this.related(path)) paths.add(link.path);
    const names = new Set(
      [...paths].flatMap((path) => [path, relationships_path(path)]).map((path) => this.#name_of(path)),
    );
    for (const name of names) this.#changes.set(name, undefined);
    this.unlink(owner, new Set(links.map(({ id }) => id)));
    this.edit_content_types((xml) =>
      edited(xml, 'Override', (own) =>
        names.has(this.#name_of(attribute(own, 'PartName')?.slice(1) ?? '')) ? '' : undefined,
      ),
    );
  }

  /** @throws Fault if a part that is copied is damaged, since nobody could open the result. */
  bytes(): Uint8Array<ArrayBuffer> {
    const names = new Set([...this.archive.stored_names(), ...this.#changes.keys()]);
    return zip_of(
      [...names].flatMap((name): Packed | [] => {
        const texts = this.#changes.get(name);
        if (texts || this.#changes.has(name)) return texts ? pack(name, texts) : [];
        // Unpacking a part to its end compares its checksum.
        for (const _ of this.archive.part(name, 'whole').pieces());
        return { ...this.archive.packed(name), name };
      }),
    );
  }

  #name_of(path: string): string {
    return this.archive.stored_name(path) ?? path;
  }
}
