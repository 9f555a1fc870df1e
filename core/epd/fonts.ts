/** Each font's package and weight. Its name followed by `Bold` is the same family at 700. */
const FACES: Record<string, [family: string, weight: number]> = {
  antonio: ["antonio", 400],
  oswald: ["oswald", 400],
  inter: ["inter", 600],
  sourceSerif: ["source-serif-4", 600],
  merriweather: ["merriweather", 400],
  bitter: ["bitter", 600],
  atkinson: ["atkinson-hyperlegible", 400],
};

export const FONT_NAMES = Object.keys(FACES);

/** The files to try for a character, in order. Inter has the widest coverage, so it comes last. */
export function fontFiles(name: string): URL[] {
  const regular = name.replace(/Bold$/, "");
  if (!Object.hasOwn(FACES, regular)) {
    throw new Error(`No font is called "${name}"; choose from ${FONT_NAMES.join(", ")}`);
  }
  const file = ([family, weight]: [string, number]) => (subset: string): URL =>
    new URL(
      import.meta.resolve(`@fontsource/${family}/files/${family}-${subset}-${weight}-normal.woff2`),
    );
  return [
    ...["latin", "latin-ext"].map(
      file([FACES[regular][0], name === regular ? FACES[regular][1] : 700]),
    ),
    ...["latin", "latin-ext", "cyrillic", "greek"].map(file(FACES.inter)),
  ];
}
