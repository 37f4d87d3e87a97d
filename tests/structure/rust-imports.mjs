// Which Rust files use which. A name counts against the file that defines it, through any re-exports.

/** Without comments, strings and unit tests, which may use anything. */
function codeOf(text) {
  const noise = /\/\/.*|\br#"[\s\S]*?"#|'(?:\\.|[^'\\])'|"(?:\\[\s\S]|[^"\\])*"/g;
  return text.replace(noise, "").replace(/^#\[cfg\(test\)\]\nmod \w+ \{[\s\S]*?^\}/gm, "");
}

/** The paths of a `use`, with its braces multiplied out. */
function expand(tree) {
  const innermost = /((?:\w+::)*)\{([^{}]*)\}/;
  if (!innermost.test(tree)) return tree.split(",").map((path) => path.trim());
  const spread = (_, prefix, list) =>
    list
      .split(",")
      .flatMap((path) => (path.trim() ? prefix + path.trim() : []))
      .join();
  return expand(tree.replace(innermost, spread));
}

function parse(file, text) {
  const statement = /^\s*(pub(?:\(.*?\))? )?use ([^;]+);/gm;
  const code = codeOf(text);
  const body = code.replace(statement, "").replace(/\bmod \w+;/g, "");
  const uses = [...code.matchAll(statement)].flatMap(([, exported, tree]) =>
    expand(tree).map((entry) => {
      const [path, alias] = entry.split(" as ");
      const steps = path.replace(/::self$/, "").split("::");
      return { steps, name: alias ?? steps.at(-1), exported };
    }),
  );
  // Passing a name on is no use of it.
  const used = uses.filter(
    ({ exported, name }) => !exported || (name !== "*" && new RegExp(`\\b${name}\\b`).test(body)),
  );
  const inline = (body.match(/(?<![\w:])[a-z_]\w*(::\w+)+/g) ?? []).map((path) => path.split("::"));
  return { file, uses, paths: [...used.map(({ steps }) => steps), ...inline] };
}

/** `sources` maps paths such as "src/engine/io/mod.rs" to their text. Gives each file's imports. */
export function rustImports(sources) {
  const modules = new Map();
  for (const [file, text] of Object.entries(sources)) {
    if (/\/tests(\.rs|\/)/.test(file)) continue;
    const name = file.replace(/^src/, "crate").replace(/(\/mod|\/lib)?\.rs$/, "");
    modules.set(name, parse(file, text));
  }

  /** The module in which a path ends, or nothing if that is in another crate. */
  function follow(module, [step, ...rest], entered = false) {
    if (step === undefined) return module;
    if (step === "crate") return follow("crate", rest, true);
    if (step === "self") return follow(module, rest, true);
    if (step === "super") return follow(module.replace(/\/\w+$/, ""), rest, true);
    if (modules.has(`${module}/${step}`)) return follow(`${module}/${step}`, rest, true);
    const passedOn = modules.get(module).uses.find(({ name, steps }) => name === step && steps[0] !== step);
    if (passedOn) return follow(module, [...passedOn.steps, ...rest]);
    return entered ? module : undefined;
  }

  const importsOf = ([name, { file, paths }]) => {
    const files = paths.map((path) => modules.get(follow(name, path))?.file);
    return [file, [...new Set(files)].filter((other) => other && other !== file)];
  };
  return new Map([...modules].map(importsOf));
}
