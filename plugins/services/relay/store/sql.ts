/** A value that can be bound to a statement. */
export type Value = string | number | Uint8Array | null | readonly Value[];

/** A piece of SQL whose values are kept apart from its text. */
export class Sql {
  constructor(readonly texts: readonly string[], readonly holes: readonly (Value | Sql)[]) {}

  /** The statement's text, with `mark` and a number for each value, and the values in order. */
  render(mark: "?" | "$"): { text: string; values: Value[] } {
    const values: Value[] = [];
    const flatten = ({ texts, holes }: Sql): string =>
      holes.reduce<string>((text, hole, index) => {
        const filling = hole instanceof Sql ? flatten(hole) : mark + values.push(hole);
        return text + filling + texts[index + 1];
      }, texts[0]);
    return { text: flatten(this), values };
  }
}

/** Builds SQL. What is interpolated is bound as a value, unless it is itself `Sql`. */
export function sql(texts: TemplateStringsArray, ...holes: (Value | Sql)[]): Sql {
  return new Sql(texts, holes);
}

/** Text that becomes part of the statement. Never for anything that came from outside. */
export function raw(text: string): Sql {
  return new Sql([text], []);
}

/** The pieces with a separator between them. */
export function join(pieces: Sql[], separator: string): Sql {
  return new Sql([...pieces.map((_, index) => index ? separator : ""), ""], pieces);
}
