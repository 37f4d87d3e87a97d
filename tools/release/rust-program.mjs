// Writes a Rust program that uses every public item of a checkout's crate, from rustdoc's account of it.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../tests/support/paths.mjs";
import { Syntax, Unnameable } from "./rust-syntax.mjs";

const TARGET = join(ROOT, "target", "rustdoc-json");
/** What the compiler implements unasked and a program does not rely on, or cannot name. */
const UNPROMISED = /^(Freeze|Unpin|UnsafeUnpin|UnwindSafe|RefUnwindSafe|StructuralPartialEq|TrivialClone)$/;

function describe(checkout) {
  const json = ["-Zunstable-options", "--output-format", "json", "--document-hidden-items"];
  execFileSync("cargo", ["rustdoc", "--quiet", "--locked", "--lib", "--target-dir", TARGET, "--", ...json], {
    cwd: checkout,
    env: { ...process.env, RUSTC_BOOTSTRAP: "1" },
    stdio: "inherit",
  });
  return JSON.parse(readFileSync(join(TARGET, "doc", "glassbox_sph.json"), "utf8"));
}

const marked = (item, mark) => JSON.stringify(item.attrs).includes(mark);
const isHidden = (item) => marked(item, "doc(hidden)");
const isOpen = (item) => marked(item, "non_exhaustive");

/** Every `{ path, item, hidden }` under a module. An item appears once for each of its paths. */
function* exported(crate, module, prefix, hidden) {
  for (const entry of module.inner.module.items.map((id) => crate.index[id])) {
    const { use } = entry.inner;
    const item = use ? crate.index[use.id] : entry;
    const found = { path: `${prefix}::${use?.name ?? entry.name}`, item, hidden: hidden || isHidden(entry) };
    if (!use?.is_glob) yield found;
    if (item?.inner.module) yield* exported(crate, item, use?.is_glob ? prefix : found.path, found.hidden);
  }
}

/** What `write` gives, or `otherwise` where that would take a type that no program can name. */
function ifNameable(write, otherwise) {
  try {
    return write();
  } catch (error) {
    if (error instanceof Unnameable) return otherwise;
    throw error;
  }
}

/** A function that is compiled and never called. */
const check = ({ declared = "", where = "" }, parameters, body, prefix = "") =>
  `const _: () = { ${prefix}fn check${declared}(${parameters})${where} { ${body} } };`;

const typed = (syntax, type) => ifNameable(() => syntax.type(type), "_");
const itemsOf = (syntax, ids) =>
  ids.map((id) => syntax.crate.index[id]).filter((item) => item && !isHidden(item));

function call(syntax, path, { sig, generics, header }, ...outer) {
  const write = () => {
    const parameters = sig.inputs.map(([, type], at) => `a${at}: ${syntax.type(type)}`).join(", ");
    const called = `${path}(${sig.inputs.map((_, at) => `a${at}`).join(", ")})`;
    const opaque = sig.output?.impl_trait;
    const body = opaque
      ? `fn gives(_: impl ${syntax.bounds(opaque)}) {} gives(${called});`
      : `let _: ${sig.output ? typed(syntax, sig.output) : "()"} = ${called};`;
    return check(syntax.generics(...outer, generics), parameters, body, header.is_const ? "const " : "");
  };
  return ifNameable(write, check(syntax.generics(...outer), "", `let _ = ${path};`));
}

/** A table may grow, so the length of an array of records is left open. */
function constant(syntax, path, type) {
  if (type.array && !type.array.type.primitive)
    return check({}, "", `let _: &[${typed(syntax, type.array.type)}] = &${path};`);
  return check({}, "", `let _: &${typed(syntax, type)} = &${path};`);
}

/** A pattern that binds each visible field, and statements that hold each to its type. */
function destructure(syntax, path, kind, open) {
  const named = kind.plain ?? kind.struct;
  const ids = named?.fields ?? kind.tuple ?? [];
  const fields = itemsOf(syntax, ids);
  const whole = !open && !named?.has_stripped_fields && fields.length === ids.length;
  const holds = fields.map(({ inner }, at) => `let _: &${typed(syntax, inner.struct_field)} = &f${at};`);
  const bindings = fields.map(({ name }, at) => `${name}: f${at}`);
  return {
    whole,
    holds: holds.join(" "),
    pattern: `${path} { ${[...bindings, ...(whole ? [] : [".."])].join(", ")} }`,
  };
}

function structure(syntax, path, item) {
  const generics = syntax.generics(item.inner.struct.generics);
  const { whole, holds, pattern } = destructure(syntax, path, item.inner.struct.kind, isOpen(item));
  const literal = whole ? ` let _ = ${pattern};` : "";
  return holds || whole
    ? check(generics, `it: ${path}${generics.used}`, `let ${pattern} = it; ${holds}${literal}`)
    : [];
}

function enumeration(syntax, path, item) {
  const generics = syntax.generics(item.inner.enum.generics);
  const arms = itemsOf(syntax, item.inner.enum.variants).map((variant) => {
    const name = `${path}::${variant.name}`;
    const { holds, pattern } = destructure(syntax, name, variant.inner.variant.kind, isOpen(variant));
    return `${pattern} => {${holds}}`;
  });
  if (isOpen(item)) arms.push("_ => {}");
  return check(generics, `it: ${path}${generics.used}`, `match it { ${arms.join(" ")} }`);
}

/** A type's methods and constants, and the traits that it has. */
function implementations(outside, ids) {
  const all = itemsOf(outside, ids).map((item) => item.inner.impl);
  const own = all.filter(({ blanket_impl, is_negative }) => !blanket_impl && !is_negative);
  const traits = new Map();
  const members = own.flatMap(({ trait, generics, items, for: type, is_synthetic }) => {
    const self = ifNameable(() => outside.type(type));
    if (!self) return [];
    const syntax = outside.within(self);
    if (!trait) {
      const member = ({ name, inner }) =>
        inner.function
          ? call(syntax, `<${self}>::${name}`, inner.function, generics)
          : constant(syntax, `<${self}>::${name}`, inner.assoc_const.type);
      return itemsOf(syntax, items).map(member);
    }
    const name = trait.path.split("::").at(-1);
    const bound =
      name === "Deserialize" ? "serde::de::DeserializeOwned" : ifNameable(() => syntax.path(trait));
    const generic = generics.params.some(({ kind }) => !kind.lifetime);
    if (!bound || UNPROMISED.test(name) || (generic && is_synthetic)) return [];
    if (generic)
      return check(syntax.generics(generics), `it: &${self}`, `fn has(_: &impl ${bound}) {} has(it);`);
    const subject = self.replace(/'\w+/g, "'static");
    traits.set(subject, [...(traits.get(subject) ?? []), bound]);
    return [];
  });
  const has = ([self, bounds]) =>
    check({}, "", `fn has<T: ${bounds.sort().join(" + ")}>() {} has::<${self}>();`);
  return [...members, ...[...traits].map(has)];
}

/** Implements it twice: with only what it requires, and with every method. */
function trait(syntax, path, { items, is_dyn_compatible }) {
  const methods = itemsOf(syntax, items);
  const method = ({
    name,
    inner: {
      function: { sig, generics },
    },
  }) => {
    const parameters = sig.inputs.map(
      ([name, type]) => `${name === "self" ? name : "_"}: ${syntax.type(type)}`,
    );
    const { declared, where } = syntax.generics(generics);
    return `fn ${name}${declared}(${parameters.join(", ")})${syntax.returning(sig.output)}${where} { unreachable!() }`;
  };
  const implement = (chosen) =>
    `const _: () = { #[derive(Debug)] struct Own; impl ${path} for Own { ${chosen.map(method).join(" ")} } };`;
  return [
    implement(methods.filter(({ inner }) => !inner.function.has_body)),
    implement(methods),
    is_dyn_compatible ? check({}, `_: &dyn ${path}`, "") : [],
  ];
}

function uses(syntax, path, item) {
  const [[kind, inner]] = Object.entries(item.inner);
  switch (kind) {
    case "module":
      return [];
    case "function":
      return call(syntax, path, inner);
    case "constant":
    case "static":
      return constant(syntax, path, inner.type);
    case "struct":
      return [structure(syntax, path, item), implementations(syntax, inner.impls)];
    case "enum":
      return [enumeration(syntax, path, item), implementations(syntax, inner.impls)];
    case "trait":
      return trait(syntax, path, inner);
    case "type_alias": {
      const generics = syntax.generics(inner.generics);
      return check(generics, `it: ${path}${generics.used}`, `let _: ${typed(syntax, inner.type)} = it;`);
    }
    default:
      throw new Error(`There is no rule for ${path}, a ${kind}: add one to rust-program.mjs.`);
  }
}

export function rustProgram(checkout) {
  const crate = describe(checkout);
  const all = [...exported(crate, crate.index[crate.root], "g", false)];
  const promised = all.filter(({ hidden }) => !hidden).sort((a, b) => (a.path < b.path ? -1 : 1));
  const names = new Map(
    [...all, ...promised].filter(({ item }) => item).map(({ item, path }) => [item.id, path]),
  );
  const syntax = new Syntax(crate, names);
  const lines = promised.map(({ path, item }) => [
    `use ${path} as _;`,
    item && names.get(item.id) === path ? uses(syntax, path, item) : [],
  ]);
  const heading = `// @generated by ./build.sh record-release: every public item of ${crate.crate_version}. Never edit it.`;
  return [heading, "use glassbox_sph as g;", lines, ""].flat(Infinity).join("\n");
}
