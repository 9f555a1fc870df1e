type Face = [family: string, weight: number];

/** Each font's package and weight. Its name followed by `Bold` is the same family at 700. */
const FACES: Record<string, Face> = {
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
  const [family, weight] = FACES[regular];
  return [
    ...filesOf([family, name === regular ? weight : 700], ["latin", "latin-ext"]),
    ...filesOf(FACES.inter, ["latin", "latin-ext", "cyrillic", "greek"]),
  ];
}

function filesOf([family, weight]: Face, subsets: string[]): URL[] {
  return subsets.map((subset) => {
    const file = `${family}-${subset}-${weight}-normal.woff2`;
    return new URL(import.meta.resolve(`@fontsource/${family}/files/${file}`));
  });
}
