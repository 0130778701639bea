// Where a value stands in the text around it. Precompiled modules hold places as JSON, so their fields never change.

export interface HtmlPlace {
  kind:
    | 'content'
    | 'attribute'
    /** The whole of an `aria-` or `data-` attribute. */
    | 'state'
    | 'link'
    /** Right after the `/` that starts a link. */
    | 'root'
    | 'path'
    | 'query'
    /** Later in a link, a call of `encodeURIComponent`. */
    | 'encoded'
    /** Right after the `//` of a link. */
    | 'host'
    | 'literal'
    | 'json'
    | 'string'
    | 'style'
    /** Between attributes. */
    | 'names'
    /** Where nothing can be made safe. */
    | 'raw';
  /** The quoting of the attribute that it is in, if it is in one. */
  within?: 'quotes' | 'no quotes';
  /** For a link, the text after the value that would make a scheme of it, such as the `:` of `$(host):8080`. */
  scheme_end?: string;
  /** In a script, whether the value is a call of `json`, and so is a literal already. */
  is_json?: boolean;
  /** Whether the value could run together with the text before it, or after it. */
  touches_before?: boolean;
  touches_after?: boolean;
}

export interface YamlPlace {
  kind: 'scalar' | 'json scalar' | 'quoted' | 'block' | 'folded' | 'comment' | 'comma' | 'verbatim';
  /** The indentation for further lines of what is YAML already, such as a fragment. */
  margin?: string;
  /** In a block scalar, the indentation of its content. */
  indent?: string;
  /** Whether the value may start its line, or ends it. */
  starts_line?: boolean;
  ends_line?: boolean;
  in_brackets?: boolean;
  follows_key?: boolean;
  /** What the template has around the value, where the compiler has put double quotes instead. */
  written?: 'start of plain' | 'plain' | 'single quotes';
}

/** `before` and `after` are text that the compiler has added beside the value, such as a quote. */
export type Place = (HtmlPlace | YamlPlace) & { before?: string; after?: string };
