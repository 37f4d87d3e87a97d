// What it means for today's types to keep a release's promises. Records and lists of names may grow.

type Opaque =
  | number
  | boolean
  | null
  | undefined
  | ArrayBuffer
  | ArrayBufferView
  | Blob
  | URL
  | AbortSignal
  | ImageBitmap;

/** What a program only ever has from the library, and hands back as it is. */
type Handle =
  { dispose(): unknown } | { format: string; cells: unknown } | { format: string; population: unknown };

/** Fails to compile unless `Value` may be used as `Wanted`. */
export type Fits<Value extends Wanted, Wanted> = Value;

/** What a program may rely on in a value that it had from the library. */
export type Had<T> = T extends string
  ? string
  : T extends Opaque
    ? T
    : T extends Promise<infer Value>
      ? Promise<Had<Value>>
      : T extends (...parameters: infer Parameters) => infer Result
        ? (...parameters: Extract<Given<Parameters>, unknown[]>) => Had<Result>
        : T extends object
          ? { [Key in keyof T]: Had<T[Key]> }
          : T;

/** What a program may give the library. Its callbacks rely on no more than `Had`. */
export type Given<T> = T extends string | Opaque
  ? T
  : T extends Handle
    ? never
    : T extends (...parameters: infer Parameters) => infer Result
      ? (...parameters: Extract<Had<Parameters>, unknown[]>) => Result
      : T extends object
        ? { [Key in keyof T]: Given<T[Key]> }
        : T;

/** Each field and named value within a type, as in "config.method=isph". These tell a lost optional field. */
export type Paths<T, Depth extends unknown[] = []> = Depth["length"] extends 6
  ? never
  : T extends string
    ? `=${T}`
    : T extends Opaque
      ? never
      : T extends readonly (infer Item)[] | Promise<infer Item>
        ? Paths<Item, [...Depth, 0]>
        : T extends object
          ? { [Key in keyof T & string]: `.${Key}` | `.${Key}${Paths<T[Key], [...Depth, 0]>}` }[keyof T &
              string]
          : never;
