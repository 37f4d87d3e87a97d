// Writes the types of rustdoc's JSON as a user of the crate would spell them.

const STANDARD = ["core", "alloc", "std"];
const PRELUDE =
  "Box Clone Copy Default Eq Fn FnMut FnOnce From Into Iterator Option PartialEq Send Sized String Sync Vec";

/** Thrown for a type that is public but has no public path, so that no program can name it. */
export class Unnameable extends Error {}

const angled = (parts) => (parts.length > 0 ? `<${parts.join(", ")}>` : "");

export class Syntax {
  /** `names` maps the id of each of the crate's items to a public path. `self` is what `Self` stands for. */
  constructor(crate, names, self = "Self") {
    Object.assign(this, { crate, names, self });
  }

  within(self) {
    return new Syntax(this.crate, this.names, self);
  }

  #name({ id, path }) {
    if (this.names.has(id)) return this.names.get(id);
    const defined = this.crate.paths[id];
    if (!defined || defined.crate_id === 0) throw new Unnameable(path);
    // rustdoc gives the private module of a definition, and other crates export from nearer their roots.
    const [crate, module] = defined.path;
    const name = defined.path.at(-1);
    if (!STANDARD.includes(crate)) return `${crate.replace(/_core$/, "")}::${name}`;
    return PRELUDE.split(" ").includes(name) ? name : `std::${module}::${name}`;
  }

  path(path) {
    const { angle_bracketed: angle, parenthesized: call } = path.args ?? {};
    if (call) return this.#name(path) + this.#call(call.inputs, call.output);
    const given = (angle?.args ?? []).map((one) => one.lifetime ?? one.const?.expr ?? this.type(one.type));
    const bound = ({ name, binding }) => `${name} = ${this.type(binding.equality.type)}`;
    return this.#name(path) + angled([...given, ...(angle?.constraints ?? []).map(bound)]);
  }

  #call(inputs, output) {
    return `(${inputs.map((input) => this.type(input)).join(", ")})${this.returning(output)}`;
  }

  returning(output) {
    return output ? ` -> ${this.type(output)}` : "";
  }

  bounds(bounds) {
    const one = ({ outlives, trait_bound: bound }) =>
      outlives ?? (bound.modifier === "maybe" ? "?" : "") + this.path(bound.trait);
    return bounds.map(one).join(" + ");
  }

  type(type) {
    const [[kind, inner]] = Object.entries(type);
    switch (kind) {
      case "primitive":
        return inner;
      case "generic":
        return inner === "Self" ? this.self : inner;
      case "resolved_path":
        return this.path(inner);
      case "tuple":
        return `(${inner.map((part) => this.type(part)).join(", ")}${inner.length === 1 ? "," : ""})`;
      case "slice":
        return `[${this.type(inner)}]`;
      case "array":
        return `[${this.type(inner.type)}; ${inner.len}]`;
      case "borrowed_ref":
        return `&${inner.lifetime ? `${inner.lifetime} ` : ""}${inner.is_mutable ? "mut " : ""}${this.#pointee(inner.type)}`;
      case "dyn_trait":
        return `dyn ${[...inner.traits.map(({ trait }) => this.path(trait)), inner.lifetime ?? []].flat().join(" + ")}`;
      case "impl_trait":
        return `impl ${this.bounds(inner)}`;
      case "function_pointer":
        return `fn${this.#call(
          inner.sig.inputs.map(([, input]) => input),
          inner.sig.output,
        )}`;
      default:
        throw new Error(`There is no rule for a type of the kind ${kind}: add one to rust-syntax.mjs.`);
    }
  }

  #pointee(type) {
    const bounds = type.dyn_trait?.traits.length ?? type.impl_trait?.length ?? 0;
    return bounds > 1 || type.dyn_trait?.lifetime ? `(${this.type(type)})` : this.type(type);
  }

  /** The parameters of these generics as they are declared, as they are used, and any `where` clause. */
  generics(...all) {
    const params = all.flatMap(({ params }) => params).filter(({ kind }) => !kind.type?.is_synthetic);
    params.sort((a, b) => Number(!a.kind.lifetime) - Number(!b.kind.lifetime));
    const declare = ({ name, kind }) => {
      if (kind.const) return `const ${name}: ${this.type(kind.const.type)}`;
      return kind.type?.bounds.length > 0 ? `${name}: ${this.bounds(kind.type.bounds)}` : name;
    };
    const clauses = all
      .flatMap((generics) => generics.where_predicates)
      .map(({ bound_predicate: { type, bounds } }) => `${this.type(type)}: ${this.bounds(bounds)}`);
    return {
      declared: angled(params.map(declare)),
      used: angled(params.map(({ name }) => name)),
      where: clauses.length > 0 ? ` where ${clauses.join(", ")}` : "",
    };
  }
}
