// The key `boundary`: one name for every face, or a name for each axis.

const KINDS: Record<string, string> = { periodic: "periodic", wall: "walls", open: "open" };

function namesIn(boundary: unknown): string[] {
  return String(boundary)
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
}

/** The same faces in another number of dimensions, spelt as the engine spells them. A third axis starts periodic. */
export function boundaryIn(dimensions: number, boundary: unknown): string {
  const given = namesIn(boundary);
  const names = given.length > 1 ? [...given, "periodic"].slice(0, dimensions) : given;
  return (new Set(names).size === 1 ? names.slice(0, 1) : names).join(",");
}

/** Every value that the key can have, with its label. Those that treat all faces alike come first. */
export function boundaryChoices(dimensions: number): [value: string, label: string][] {
  const kinds = Object.keys(KINDS);
  let mixes: string[][] = [[]];
  for (let axis = 0; axis < dimensions; axis++)
    mixes = mixes.flatMap((mix) => kinds.map((kind) => [...mix, kind]));
  const label = (mix: string[]): string =>
    mix.map((kind, axis) => `${"xyz"[axis]} ${KINDS[kind]}`).join(", ");
  return [
    ...kinds.map((kind): [string, string] => [kind, `All ${KINDS[kind]}`]),
    ...mixes
      .filter((mix) => new Set(mix).size > 1)
      .map((mix): [string, string] => [mix.join(","), label(mix)]),
  ];
}
